package org.quadrille.api.result;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A picture as data, which the report draws. A provider lists its figures under the key {@value
 * #KEY} of its details; they are left out of the result's JSON. It is immutable.
 */
public final class Figure {
  /** The key of a provider's details that holds a list of figures. */
  public static final String KEY = "figures";

  private final Data data;

  private Figure(Data data) {
    this.data = data;
  }

  /** Curves and dots on one pair of axes. */
  public static Figure plot(String title, String caption, String horizontal, String vertical) {
    return of("plot", title, caption, horizontal, vertical);
  }

  /** A small scatter plot for each set of {@link #dots}. They share their vertical values. */
  public static Figure panels(String title, String caption, String vertical) {
    return of("panels", title, caption, "", vertical);
  }

  /** A row of {@link #bars} for each name. The terminal shows it as a table. */
  public static Figure barChart(String title, String caption, String axis) {
    return of("bars", title, caption, axis, "");
  }

  /** A table of text. The first cell of a row names it. */
  public static Figure table(
      String title, String caption, List<String> header, List<List<String>> rows) {
    return new Figure(
        of("table", title, caption, "", "")
            .data
            .with("header", header)
            .with("rows", rows.stream().map(row -> Data.EMPTY.with("cells", row)).toList()));
  }

  /** The figures among a provider's details. */
  public static List<Figure> among(Data details) {
    boolean listed =
        details.asMap().get(KEY) instanceof List<?> list
            && list.stream()
                .allMatch(item -> item instanceof Map<?, ?> map && map.containsKey("figure"));
    return listed ? details.tables(KEY).stream().map(Figure::new).toList() : List.of();
  }

  /** This table with a small bar in the terminal for each row's share, from 0 to 1. */
  public Figure withShares(double[] shares) {
    return new Figure(data.with("shares", shares));
  }

  /** This figure with a curve. */
  public Figure curve(String name, double[] x, double[] y) {
    return with(series(name, x, y));
  }

  /** This figure with a curve in a band. */
  public Figure curve(String name, double[] x, double[] y, double[] low, double[] high) {
    return with(series(name, x, y).with("low", low).with("high", high));
  }

  /** This figure with dots. */
  public Figure dots(String name, double[] x, double[] y) {
    return with(series(name, x, y).with("dots", true));
  }

  /** This figure with one more bar in each row. */
  public Figure bars(String name, Map<String, Estimate> byRow) {
    return with(Data.EMPTY.with("name", name).with("rows", byRow));
  }

  /** This plot with a logarithmic vertical axis. */
  public Figure logarithmic() {
    return new Figure(data.with("logarithmic", true));
  }

  /** This figure, which the terminal is not to mention. */
  public Figure inReportOnly() {
    return new Figure(data.with("report_only", true));
  }

  /** The figure as plain data. */
  public Data toData() {
    return data;
  }

  private static Figure of(String kind, String title, String caption, String x, String y) {
    return new Figure(
        Data.EMPTY
            .with("figure", kind)
            .with("title", title)
            .with("caption", caption)
            .with("x", x)
            .with("y", y)
            .with("series", List.of()));
  }

  private static Data series(String name, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(
          "`" + name + "` has " + x.length + " x but " + y.length + " y");
    }
    return Data.EMPTY.with("name", name).with("x", x).with("y", y);
  }

  private Figure with(Data series) {
    return new Figure(
        data.with(
            "series", Stream.concat(data.tables("series").stream(), Stream.of(series)).toList()));
  }
}

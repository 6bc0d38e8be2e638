package org.quadrille.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.text.Names;
import org.quadrille.report.text.Phrases;
import org.quadrille.report.text.ShownTable;

/** Draws the figures that methods describe as data, ours and a plug-in's alike. */
record ProviderFigures(Html html, FigureBudget room, Names names) {
  private static final int MOST_ROWS = 8;

  void add(Data figure) {
    List<Data> series = figure.tables("series");
    if (figure.text("figure").equals("table")) {
      table(figure);
    }
    if (series.isEmpty()) {
      return;
    }
    switch (figure.text("figure")) {
      case "bars" -> bars(figure, series);
      case "panels" -> panels(figure, series);
      default ->
          html.figure(
              "lines",
              figure.text("title"),
              figure.text("caption"),
              Data.EMPTY
                  .with("curves", series.stream().map(this::thinned).toList())
                  .with("xTitle", names.briefWithUnit(figure.text("x")))
                  .with("xCategories", names.categories(figure.text("x")))
                  .with("yTitle", names.briefWithUnit(figure.text("y")))
                  .with("yCategories", names.categories(figure.text("y")))
                  .with("logY", figure.has("logarithmic")));
    }
  }

  private void table(Data figure) {
    ShownTable table = ShownTable.of(figure);
    ShownTable shown = table.head(room.rows());
    html.element("h3", figure.text("title"))
        .note(
            "p class=\"quiet\"",
            figure.text("caption")
                + IndexFigures.part(shown.rows().size(), table.rows().size(), "first"))
        .numbers(shown);
  }

  private Data thinned(Data series) {
    int[] at = Phrases.evenlySpaced(series.numbers("x").length, room.points());
    Data thin = series;
    for (String key : List.of("x", "y", "low", "high")) {
      double[] values = series.has(key) ? series.numbers(key) : new double[0];
      if (values.length > 0) {
        thin = thin.with(key, Arrays.stream(at).mapToDouble(i -> values[i]).toArray());
      }
    }
    return thin;
  }

  private void panels(Data figure, List<Data> series) {
    double[] values = series.get(0).numbers("y");
    int[] runs = room.dots(values);
    List<Data> panels = new ArrayList<>();
    for (Data own : IndexFigures.first(series, room.panels())) {
      panels.add(OutputFigures.panel(names, own.text("name"), Plotted.of(own.numbers("x"), runs)));
    }
    html.figure(
        "scatter",
        figure.text("title"),
        figure.text("caption"),
        OutputFigures.scatter(
            panels, Plotted.of(values, runs), names.briefWithUnit(figure.text("y"))));
  }

  private void bars(Data figure, List<Data> series) {
    List<String> all = Phrases.rowsBySize(series);
    List<Data> rows = new ArrayList<>();
    for (String name : IndexFigures.first(all, MOST_ROWS)) {
      Estimate[] bars =
          series.stream().map(own -> Phrases.barOf(own, name)).toArray(Estimate[]::new);
      rows.add(IndexFigures.row(names.brief(name), Phrases::bar, bars));
    }
    new IndexFigures(html, room, names)
        .bars(
            figure.text("title"),
            figure.text("caption") + IndexFigures.part(rows.size(), all.size(), "largest"),
            rows,
            series.size() > 1 ? series.stream().map(own -> own.text("name")).toList() : List.of(),
            figure.text("x"));
  }
}

package org.quadrille.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.result.Data;
import org.quadrille.api.text.Digits;
import org.quadrille.report.text.ShownTable;

/**
 * How the error of several methods falls with the budget, for one quantity of one output.
 *
 * @param curves each method's rows of {@code compare.json}, by rising budget
 */
public record ComparedQuantity(String output, String quantity, Map<String, List<Data>> curves) {
  /** The quantities of a comparison, in order. */
  public static List<ComparedQuantity> of(ComparisonResult comparison) {
    Map<List<String>, ComparedQuantity> all = new LinkedHashMap<>();
    for (Data row : comparison.data().tables("rows")) {
      all.computeIfAbsent(
              List.of(row.text("output"), row.text("quantity")),
              key -> new ComparedQuantity(key.get(0), key.get(1), new LinkedHashMap<>()))
          .curves
          .computeIfAbsent(row.text("method"), method -> new ArrayList<>())
          .add(row);
    }
    return List.copyOf(all.values());
  }

  /** The true value; NaN for a quantity of several numbers, and for a prediction. */
  public double truth() {
    return quantity.equals("prediction") || quantity.startsWith("missed.")
        ? Double.NaN
        : anyRow().number("truth");
  }

  /** What its error is, in words. */
  public String error() {
    if (quantity.equals("prediction")) {
      return "surrogate's error over the output's standard deviation";
    } else if (quantity.startsWith("missed.")) {
      return "share of test runs that the surrogate misses by more than "
          + Digits.percent(Double.parseDouble(quantity.substring(quantity.indexOf('.') + 1)));
    }
    return (Double.isNaN(truth()) ? "largest " : "")
        + (Boolean.TRUE.equals(anyRow().asMap().get("relative")) ? "relative" : "absolute")
        + " error";
  }

  /** A row for each method and budget. */
  public ShownTable table() {
    List<List<String>> lines = new ArrayList<>();
    for (List<Data> curve : curves.values()) {
      for (Data row : curve) {
        boolean first = row.equals(curve.get(0));
        lines.add(
            List.of(
                first ? row.text("method") : "",
                cell("%.0f", row.number("runs")),
                cell("%.1e", row.number("error")),
                Double.isFinite(row.number("gain")) ? Digits.number(row.number("gain"), 2) : "-",
                cell("%.1e", row.number("half_width")),
                cell("%.0f%%", 100 * row.number("coverage")),
                cell("%.3f", row.number("seconds")),
                first ? cell("%.2f", row.number("rate")) : ""));
      }
    }
    return new ShownTable(
        List.of("method", "runs", "error", "gain", "half-width", "coverage", "seconds", "rate"),
        lines);
  }

  private static String cell(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }

  private Data anyRow() {
    return curves.values().iterator().next().get(0);
  }
}

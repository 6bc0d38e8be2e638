package org.quadrille.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.result.Data;
import org.quadrille.api.text.Digits;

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

  private Data anyRow() {
    return curves.values().iterator().next().get(0);
  }
}

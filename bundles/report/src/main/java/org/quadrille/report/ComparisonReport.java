package org.quadrille.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.formats.text.Wording;

/** The page of {@code compare}: error against budget, and whether the intervals hold. */
final class ComparisonReport {
  private static final int MOST_QUANTITIES = 200;

  private ComparisonReport() {}

  static void write(ComparisonResult comparison, Writer writer) throws IOException {
    Study study = comparison.study();
    List<ComparedQuantity> all = ComparedQuantity.of(comparison);
    List<ComparedQuantity> shown = all.subList(0, Math.min(all.size(), MOST_QUANTITIES));
    Html html =
        Page.begin(
            study.title().isBlank() ? "Methods compared" : study.title(),
            "Methods compared over "
                + Wording.count(comparison.data().integer("seeds"), "seed")
                + ". Intervals are "
                + Digits.percent(study.confidence())
                + ".");
    html.markup("<div class=\"answer\">");
    shown.stream().limit(6).forEach(quantity -> verdict(html, quantity));
    html.markup("</div>");
    Page.warnings(html, comparison.warnings());
    shown.forEach(quantity -> section(html, comparison, quantity));
    if (shown.size() < all.size()) {
      html.element(
          "p",
          "This page leaves out "
              + Wording.count(all.size() - shown.size(), "more comparison")
              + ".");
    }
    Page.provenance(
        html,
        comparison.command(),
        study,
        comparison.providers().stream().map(provider -> new UsedProvider(provider, "")).toList());
    Page.end(html, writer);
  }

  private static void verdict(Html html, ComparedQuantity quantity) {
    List<Data> ends =
        quantity.curves().values().stream()
            .flatMap(
                rows ->
                    rows.stream()
                        .filter(row -> !Double.isNaN(row.number("error")))
                        .max(Comparator.comparingDouble(row -> row.number("runs")))
                        .stream())
            .toList();
    html.markup("<p>").text("For the " + subject(quantity) + ", ");
    ends.stream()
        .min(Comparator.comparingDouble(row -> row.number("error")))
        .ifPresentOrElse(
            best ->
                html.bold(best.text("method"))
                    .text(
                        (ends.size() > 1 ? " has the least error: " : " has an error of ")
                            + Digits.number(best.number("error"), 2)
                            + " at "
                            + Wording.count((long) best.number("runs"), "run")
                            + (Double.isNaN(best.number("coverage"))
                                ? ". It gives no interval."
                                : ", where its intervals held the truth "
                                    + coverage(best)
                                    + " of the time.")),
            () -> html.text("no error could be measured."));
    html.markup("</p>");
  }

  private static void section(Html html, ComparisonResult comparison, ComparedQuantity quantity) {
    html.element("h2", "The " + subject(quantity))
        .markup("<p>")
        .message(
            "The "
                + quantity.error()
                + ", as a root mean square over the seeds, against "
                + comparison.data().text("truth")
                + ".")
        .markup("</p>");
    List<Data> all = quantity.curves().values().stream().flatMap(List::stream).toList();
    if (all.stream().anyMatch(row -> row.number("error") > 0)) {
      html.figure(
          "lines",
          "Error against budget",
          "Both axes are logarithmic: lower is better, and steeper gains more from further runs. Plain Monte Carlo has a slope of -0.5.",
          curves(quantity, row -> row.number("error")).with("yTitle", "error").with("logY", true));
    }
    if (all.stream().anyMatch(row -> !Double.isNaN(row.number("coverage")))) {
      html.figure(
          "lines",
          "Coverage",
          "How often the interval held the truth. The dashed level is what it promises; few seeds scatter widely around it.",
          curves(quantity, row -> 100 * row.number("coverage"))
              .with("yTitle", "% covered")
              .with("level", 100 * comparison.study().confidence()));
    }
    List<List<String>> lines = new ArrayList<>();
    quantity
        .curves()
        .forEach(
            (method, rows) -> {
              for (int k = 0; k < rows.size(); k++) {
                Data row = rows.get(k);
                lines.add(
                    List.of(
                        k == 0 ? method : "",
                        Digits.exact(row.number("runs")),
                        Digits.number(row.number("error"), 2),
                        coverage(row),
                        Digits.number(row.number("seconds"), 2),
                        k == 0 && !Double.isNaN(row.number("rate"))
                            ? Digits.number(row.number("rate"), 2)
                            : ""));
              }
            });
    html.numbers(List.of("method", "runs", "error", "coverage", "seconds", "slope"), lines);
  }

  private static Data curves(ComparedQuantity quantity, ToDoubleFunction<Data> value) {
    List<Data> curves =
        quantity.curves().entrySet().stream()
            .map(
                curve ->
                    Data.EMPTY
                        .with("name", curve.getKey())
                        .with(
                            "x",
                            curve.getValue().stream()
                                .map(row -> (long) row.number("runs"))
                                .toList())
                        .with("y", curve.getValue().stream().mapToDouble(value).toArray()))
            .toList();
    return Data.EMPTY.with("curves", curves).with("xTitle", "model runs").with("logX", true);
  }

  private static String subject(ComparedQuantity quantity) {
    return quantity.quantity() + " of " + quantity.output();
  }

  private static String coverage(Data row) {
    return Double.isNaN(row.number("coverage"))
        ? "no interval"
        : Math.round(100 * row.number("coverage")) + "%";
  }
}

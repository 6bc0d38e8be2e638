package org.quadrille.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Text;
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
    List<ComparedQuantity> shown = IndexFigures.first(all, MOST_QUANTITIES);
    Html html =
        Page.begin(
            study,
            all.stream().map(ComparedQuantity::output).collect(Collectors.toSet()),
            study.title().isBlank() ? "Methods compared" : study.title(),
            "Methods compared over "
                + Wording.count(comparison.data().integer("seeds"), "seed")
                + ". Intervals are "
                + Digits.percent(study.confidence())
                + ".");
    html.markup("<div class=\"answer\">");
    shown.stream().limit(6).forEach(quantity -> verdict(html, quantity));
    html.markup("</div>");
    Page.warnings(html, study, comparison.warnings());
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
    List<Data> ends = new ArrayList<>();
    for (List<Data> curve : quantity.curves().values()) {
      curve.stream()
          .filter(row -> !Double.isNaN(row.number("error")))
          .reduce((smaller, larger) -> larger)
          .ifPresent(ends::add);
    }
    if (ends.isEmpty()) {
      html.element("p", "For the " + subject(quantity) + ", no error could be measured.");
      return;
    }
    Data best = Collections.min(ends, Comparator.comparingDouble(row -> row.number("error")));
    double coverage = best.number("coverage");
    html.paragraph(
        "p",
        Text.of(
            "For the {}, {} has {} {} at {}{}.",
            subject(quantity),
            Text.name(best.text("method")),
            ends.size() > 1 ? "the least error:" : "an error of",
            Digits.number(best.number("error"), 2),
            Wording.count((long) best.number("runs"), "run"),
            Double.isNaN(coverage)
                ? ". It gives no interval"
                : ", where its intervals held the truth "
                    + Math.round(100 * coverage)
                    + "% of the time"));
  }

  private static void section(Html html, ComparisonResult comparison, ComparedQuantity quantity) {
    html.element("h2", "The " + subject(quantity))
        .note(
            "p",
            "The "
                + quantity.error()
                + ", as a root mean square over the seeds, against "
                + comparison.data().text("truth")
                + ".");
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
    html.numbers(quantity.table());
  }

  private static Data curves(ComparedQuantity quantity, ToDoubleFunction<Data> value) {
    List<Data> curves = new ArrayList<>();
    for (List<Data> rows : quantity.curves().values()) {
      curves.add(
          Data.EMPTY
              .with("name", rows.get(0).text("method"))
              .with("x", rows.stream().map(row -> (long) row.number("runs")).toList())
              .with("y", rows.stream().mapToDouble(value).toArray()));
    }
    return Data.EMPTY.with("curves", curves).with("xTitle", "model runs").with("logX", true);
  }

  private static String subject(ComparedQuantity quantity) {
    return quantity.quantity() + " of " + quantity.output();
  }
}

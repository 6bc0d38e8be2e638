package org.quadrille.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.result.Data;

/** The page of {@code compare}: error against budget, and whether the intervals hold. */
public final class ComparisonReport {
  private static final int MOST_COMPARISONS = 200;

  private ComparisonReport() {}

  /** Writes the page of one comparison. */
  public static void write(Comparison comparison, Writer writer) throws IOException {
    write(List.of(comparison), writer);
  }

  /** Writes one page for the comparisons of one study. */
  public static void write(List<Comparison> all, Writer writer) throws IOException {
    Comparison first = all.get(0);
    List<Comparison> shown = all.subList(0, Math.min(all.size(), MOST_COMPARISONS));
    Html html =
        Page.begin(
            first.title().isBlank() ? "Methods compared" : first.title(),
            "Methods compared over "
                + Digits.count(first.seeds(), "seed")
                + ". Intervals are "
                + Digits.percent(first.confidence())
                + ".");
    html.markup("<div class=\"answer\">");
    shown.stream().limit(6).forEach(comparison -> verdict(html, comparison));
    html.markup("</div>");
    Page.warnings(
        html,
        all.stream().flatMap(comparison -> comparison.warnings().stream()).distinct().toList());
    shown.forEach(comparison -> section(html, comparison));
    if (shown.size() < all.size()) {
      html.element(
          "p",
          "This page leaves out "
              + Digits.count(all.size() - shown.size(), "more comparison")
              + ".");
    }
    Page.provenance(html, new Provenance(first.command(), first.studyText(), first.methods()));
    Page.end(html, writer);
  }

  private record Best(String method, Comparison.Point point) {}

  private static void verdict(Html html, Comparison comparison) {
    List<Best> ends = new ArrayList<>();
    for (Comparison.Curve curve : comparison.curves()) {
      curve.points().stream()
          .filter(point -> !Double.isNaN(point.error()))
          .max(Comparator.comparingLong(Comparison.Point::runs))
          .ifPresent(point -> ends.add(new Best(curve.method(), point)));
    }
    html.markup("<p>").text("For the " + subject(comparison) + ", ");
    Optional<Best> best = ends.stream().min(Comparator.comparingDouble(end -> end.point().error()));
    if (best.isEmpty()) {
      html.text("no error could be measured.").markup("</p>");
      return;
    }
    Comparison.Point point = best.get().point();
    html.bold(best.get().method())
        .text(
            (ends.size() > 1 ? " has the least error: " : " has an error of ")
                + Digits.number(point.error(), 2)
                + " at "
                + Digits.count(point.runs(), "run")
                + (Double.isNaN(point.coverage())
                    ? ". It gives no interval."
                    : ", where its intervals held the truth " + coverage(point) + " of the time."))
        .markup("</p>");
  }

  private static void section(Html html, Comparison comparison) {
    html.element("h2", "The " + subject(comparison))
        .markup("<p>")
        .message(comparison.truth())
        .markup("</p>");
    if (anyPoint(comparison, point -> point.error() > 0)) {
      html.figure(
          "lines",
          "Error against budget",
          "Both axes are logarithmic: lower is better, and steeper gains more from further runs. Plain Monte Carlo has a slope of -0.5.",
          curves(comparison, Comparison.Point::error).with("yTitle", "error").with("logY", true));
    }
    if (anyPoint(comparison, point -> !Double.isNaN(point.coverage()))) {
      html.figure(
          "lines",
          "Coverage",
          "How often the interval held the truth. The dashed level is what it promises; few seeds scatter widely around it.",
          curves(comparison, point -> 100 * point.coverage())
              .with("yTitle", "% covered")
              .with("level", 100 * comparison.confidence()));
    }
    List<List<String>> rows = new ArrayList<>();
    for (Comparison.Curve curve : comparison.curves()) {
      boolean first = true;
      for (Comparison.Point point : curve.points()) {
        rows.add(
            List.of(
                first ? curve.method() : "",
                Long.toString(point.runs()),
                Digits.number(point.error(), 2),
                coverage(point),
                Digits.number(point.seconds(), 2),
                first && !Double.isNaN(curve.rate()) ? Digits.number(curve.rate(), 2) : ""));
        first = false;
      }
    }
    html.numbers(List.of("method", "runs", "error", "coverage", "seconds", "slope"), rows);
  }

  private static boolean anyPoint(Comparison comparison, Predicate<Comparison.Point> test) {
    return comparison.curves().stream().flatMap(curve -> curve.points().stream()).anyMatch(test);
  }

  private static Data curves(Comparison comparison, ToDoubleFunction<Comparison.Point> value) {
    List<Data> curves =
        comparison.curves().stream()
            .map(
                curve ->
                    Data.EMPTY
                        .with("name", curve.method())
                        .with("x", curve.points().stream().map(Comparison.Point::runs).toList())
                        .with("y", curve.points().stream().mapToDouble(value).toArray()))
            .toList();
    return Data.EMPTY.with("curves", curves).with("xTitle", "model runs").with("logX", true);
  }

  private static String subject(Comparison comparison) {
    return comparison.quantity() + " of " + comparison.output();
  }

  private static String coverage(Comparison.Point point) {
    return Double.isNaN(point.coverage())
        ? "no interval"
        : Math.round(100 * point.coverage()) + "%";
  }
}

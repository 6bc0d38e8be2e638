package org.quadrille.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;

/** The answer in plain words. */
final class Verdict {
  /** An input may be fixed when its total index is surely under this, */
  private static final double NEGLIGIBLE = 0.01;

  /** and all those that are fixed stay under this together. */
  private static final double NEGLIGIBLE_TOGETHER = 0.02;

  private static final int MOST_NAMES = 8;

  /** With these warnings a small index does not show that an input has no effect. */
  private static final Set<String> UNSOUND = Set.of("dependent-inputs", "law-mismatch");

  private final Result result;
  private final Set<String> constants;

  private final Map<String, Diagnostics> diagnostics;

  Verdict(Answer answer) {
    result = answer.result();
    diagnostics = answer.diagnostics();
    constants =
        answer.study().inputs().stream()
            .filter(input -> input.distribution() instanceof Distribution.Constant)
            .map(Input::name)
            .collect(Collectors.toSet());
  }

  void ofOutput(Html html, String name) {
    OutputResult output = result.output(name);
    html.markup("<div class=\"answer\"><p>")
        .text("The mean of ")
        .bold(name)
        .text(" is ")
        .estimate(Digits.mean(output));
    if (output.variance().value() == 0) {
      html.text(". It did not vary, so no input matters.").markup("</p></div>");
      return;
    }
    html.text(
            output.mean().hasInterval()
                ? ", with " + Digits.percent(result.confidence()) + " confidence."
                : ".")
        .markup("</p>");
    html.element("p", spread(output));
    output
        .exceedance()
        .ifPresent(
            limit ->
                html.markup("<p>")
                    .text("The chance that it is above " + Digits.exact(limit.limit()) + " is ")
                    .estimate(Digits.of(limit.chance()))
                    .text(".")
                    .markup("</p>"));
    drivers(html, output.indices(), "the variance");
    fixable(html, List.of(name), result.outputs().size() > 1 ? ", as far as this output goes" : "");
    html.markup("</div>");
  }

  void ofSeries(Html html, String name, Result.Series series) {
    List<OutputResult> elements = series.elements().stream().map(result::output).toList();
    Estimate first = elements.get(0).mean();
    Estimate last = elements.get(elements.size() - 1).mean();
    html.markup("<div class=\"answer\"><p>")
        .bold(name)
        .text(" is a series of " + Digits.count(elements.size(), "value") + ". Its mean starts at ")
        .estimate(Digits.brief(first))
        .text(" and ends at ")
        .estimate(Digits.brief(last))
        .text(".")
        .markup("</p>");
    drivers(
        html,
        new Indices(series.first(), series.total(), List.of(), Map.of(), Map.of()),
        "the whole series' variance");
    fixable(html, series.elements(), ", for every value of this series");
    html.markup("</div>");
  }

  void ofAll(Html html, List<String> leaders) {
    html.markup("<div class=\"answer\"><p>")
        .text("The model has ")
        .bold(Digits.count(result.outputs().size(), "output"))
        .text(
            ". The table below gives their means, with "
                + Digits.percent(result.confidence())
                + " confidence.")
        .markup("</p>");
    if (!leaders.isEmpty()) {
      List<String> top = leaders.subList(0, Math.min(3, leaders.size()));
      html.markup("<p>")
          .naming(
              "Over all outputs, {} matters most"
                  + (top.size() > 1
                      ? ", then " + listed(Collections.nCopies(top.size() - 1, "{}"))
                      : "")
                  + ".",
              top)
          .markup("</p>");
    }
    fixable(html, result.outputs().keySet(), ", for every output");
    html.markup("</div>");
  }

  private static String spread(OutputResult output) {
    String deviation =
        "Its standard deviation is " + Digits.value(Phrases.deviation(output.variance()), 3);
    List<OutputResult.Quantile> known =
        output.quantiles().stream()
            .filter(quantile -> quantile.estimate().isDefined())
            .sorted(Comparator.comparingDouble(OutputResult.Quantile::probability))
            .toList();
    if (known.size() < 2) {
      return deviation + ".";
    }
    OutputResult.Quantile low = known.get(0);
    OutputResult.Quantile high = known.get(known.size() - 1);
    return deviation
        + ", and "
        + Digits.percent(high.probability() - low.probability())
        + " of its values lie between "
        + quantile(low, output)
        + " and "
        + quantile(high, output)
        + ".";
  }

  /** A quantile with enough digits to show the spread, however far from 0 the output lies. */
  static String quantile(OutputResult.Quantile quantile, OutputResult output) {
    double offset = Math.abs(quantile.estimate().value()) / Math.sqrt(output.variance().value());
    return Digits.value(
        quantile.estimate(), 3 + (int) Math.min(10, Math.max(0, Math.log10(offset))));
  }

  private static void drivers(Html html, Indices indices, String whole) {
    Ranking ranking = Ranking.of(indices);
    if (ranking.names().isEmpty()) {
      return;
    }
    String top = ranking.names().get(0);
    List<String> next =
        ranking.names().stream()
            .skip(1)
            .limit(3)
            .filter(
                name ->
                    ranking.size(name) >= (ranking.isShare() ? NEGLIGIBLE : ranking.size(top) / 10))
            .toList();
    boolean close = !next.isEmpty() && ranking.areClose(top, next.get(0));
    html.markup("<p>").bold(top).text(close ? " seems to matter most" : " matters most");
    html.text(
        ranking.isShare()
            ? ": with its interactions, it causes "
                + percent(ranking.score(top))
                + " of "
                + whole
                + "."
            : ", by the measure " + ranking.measure() + ".");
    if (!next.isEmpty()) {
      List<String> places =
          next.stream()
              .map(name -> ranking.isShare() ? "{} (" + percent(ranking.score(name)) + ")" : "{}")
              .toList();
      html.naming(" Next " + (next.size() == 1 ? "is " : "are ") + listed(places) + ".", next);
    }
    html.text(close ? " The intervals of the first two overlap." : "");
    Ranking.mainPairs(indices).stream()
        .findFirst()
        .filter(pair -> pair.index().value() >= 5 * NEGLIGIBLE)
        .ifPresent(
            pair ->
                html.naming(
                    " {} and {} interact: "
                        + percent(pair.index())
                        + " of the variance needs both.",
                    List.of(pair.one(), pair.other())));
    html.markup("</p>");
  }

  private void fixable(Html html, Collection<String> outputs, String scope) {
    Set<String> undecided =
        outputs.stream()
            .filter(diagnostics::containsKey)
            .flatMap(
                name -> Objects.requireNonNull(diagnostics.get(name)).undecidedInputs().stream())
            .collect(Collectors.toSet());
    List<OutputResult> varying =
        outputs.stream()
            .map(result::output)
            .filter(output -> output.variance().value() != 0)
            .toList();
    if (varying.isEmpty()
        || varying.stream()
            .anyMatch(
                output ->
                    output.indices().total().values().stream().noneMatch(Estimate::isDefined))) {
      return;
    }
    if (undecided.containsAll(varying.get(0).indices().total().keySet())
        || result.warnings().stream().anyMatch(warning -> UNSOUND.contains(warning.code()))) {
      html.element(
          "p",
          "These indices are too uncertain to say which inputs can be fixed: see the warnings.");
      return;
    }
    // The sum of total indices bounds the total index of their set.
    Map<String, Double> bounds = new LinkedHashMap<>();
    varying.forEach(
        output ->
            output
                .indices()
                .total()
                .forEach(
                    (name, index) -> bounds.merge(name, Math.max(0, index.high()), Math::max)));
    bounds.keySet().removeAll(constants);
    bounds.keySet().removeAll(undecided);
    List<String> fixed = new ArrayList<>();
    double together = 0;
    for (Map.Entry<String, Double> input :
        bounds.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      if (input.getValue() < NEGLIGIBLE && together + input.getValue() < NEGLIGIBLE_TOGETHER) {
        together += input.getValue();
        fixed.add(input.getKey());
      }
    }
    sayFixed(html, bounds, fixed, together, scope);
  }

  private static void sayFixed(
      Html html, Map<String, Double> bounds, List<String> fixed, double together, String scope) {
    if (!fixed.isEmpty()) {
      List<String> named =
          bounds.keySet().stream()
              .filter(Set.copyOf(fixed)::contains)
              .limit(fixed.size() > MOST_NAMES ? MOST_NAMES - 2 : MOST_NAMES)
              .toList();
      List<String> places = new ArrayList<>(Collections.nCopies(named.size(), "{}"));
      if (named.size() < fixed.size()) {
        places.add(Digits.count(fixed.size() - named.size(), "other input"));
      }
      html.markup("<p>")
          .naming(
              listed(places)
                  + " can be fixed"
                  + scope
                  + ": "
                  + (fixed.size() > 1 ? "together they cause" : "it causes")
                  + " at most "
                  + Digits.number(Math.max(1, Math.ceil(1000 * together)) / 10, 2)
                  + "% of the variance.",
              named)
          .markup("</p>");
    } else if (bounds.size() > 1) {
      html.element("p", "No input is surely small enough to be fixed" + scope + ".");
    }
  }

  private static String percent(Estimate share) {
    return Math.round(100 * Math.max(0, Math.min(1, share.value()))) + "%";
  }

  private static String listed(List<String> names) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}

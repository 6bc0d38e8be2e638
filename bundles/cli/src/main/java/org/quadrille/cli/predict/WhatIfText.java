package org.quadrille.cli.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.method.Finding;
import org.quadrille.api.predict.SpreadEffect;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.cli.text.Glyphs;
import org.quadrille.cli.text.Paragraph;
import org.quadrille.cli.text.TextTable;
import org.quadrille.report.Digits;
import org.quadrille.report.Names;
import org.quadrille.report.Phrases;
import org.quadrille.report.Ranking;

/** What {@code whatif} found, for people. */
record WhatIfText(Glyphs glyphs, int width) {
  private static final int MOST_OUTPUTS = 12;
  private static final int MOST_INPUTS = 12;

  String sideBySide(Result before, Optional<Finding<Failure>> failureBefore, Answer answer) {
    Result after = answer.result();
    Names names = new Names(answer.study());
    List<String> blocks = new ArrayList<>();
    answer
        .failure()
        .ifPresent(
            failure ->
                blocks.add(
                    new TextTable()
                        .row("", "before", "after")
                        .row(
                            "probability of failure",
                            failureBefore
                                .map(own -> Digits.probability(own.value().probability()))
                                .orElse(""),
                            Digits.probability(failure.value().probability()))
                        .toString()));
    after.outputs().entrySet().stream()
        .limit(MOST_OUTPUTS)
        .forEach(
            output ->
                blocks.add(
                    names.output(output.getKey())
                        + "\n"
                        + table(before.output(output.getKey()), output.getValue())));
    blocks.add(
        Paragraph.wrap(
            (after.outputs().size() > MOST_OUTPUTS
                    ? "`--json` gives all " + after.outputs().size() + " outputs. "
                    : "")
                + "The new answer comes from the saved surrogate, with no run of the model. Intervals are "
                + Digits.percent(after.confidence())
                + ", and allow for the surrogate's error.",
            "",
            "",
            width));
    return String.join("\n\n", blocks);
  }

  String spreads(List<SpreadEffect> effects) {
    Map<String, List<SpreadEffect>> byOutput =
        effects.stream()
            .collect(
                Collectors.groupingBy(
                    SpreadEffect::output, LinkedHashMap::new, Collectors.toList()));
    List<String> blocks = new ArrayList<>();
    byOutput.entrySet().stream()
        .limit(MOST_OUTPUTS)
        .forEach(
            output -> {
              TextTable table =
                  new TextTable("  ")
                      .row("input", "if its spread were halved", "if it were known exactly");
              output.getValue().stream()
                  .sorted(Comparator.comparingDouble(effect -> effect.known().value()))
                  .limit(2 * MOST_INPUTS)
                  .forEach(
                      effect ->
                          table.row(
                              effect.input(),
                              change(effect.halved(), effect.now()),
                              change(effect.known(), effect.now())));
              blocks.add(
                  "The standard deviation of "
                      + output.getKey()
                      + " is "
                      + shown(output.getValue().get(0).now())
                      + ". It would be:\n"
                      + table);
            });
    blocks.add(
        Paragraph.wrap(
            "Halved means half as far from its median. Known exactly is averaged over what the value may turn out to be."
                + (byOutput.size() > MOST_OUTPUTS
                        || effects.size() > 2 * MOST_INPUTS * byOutput.size()
                    ? " `--json` gives all outputs and inputs."
                    : ""),
            "",
            "",
            width));
    return String.join("\n\n", blocks);
  }

  private TextTable table(OutputResult before, OutputResult after) {
    TextTable table =
        new TextTable("  ")
            .row("", "before", "after")
            .row("mean", glyphs.spell(Digits.mean(before)), glyphs.spell(Digits.mean(after)))
            .row(
                "sd",
                shown(Phrases.deviation(before.variance())),
                shown(Phrases.deviation(after.variance())));
    for (OutputResult.Quantile quantile : after.quantiles()) {
      table.row(
          Phrases.quantile(quantile.probability()),
          before.quantiles().stream()
              .filter(old -> old.probability() == quantile.probability())
              .findFirst()
              .map(old -> shown(old.estimate()))
              .orElse(""),
          shown(quantile.estimate()));
    }
    after
        .exceedance()
        .ifPresent(
            limit ->
                table.row(
                    "probability above " + Digits.exact(limit.limit()),
                    before
                        .exceedance()
                        .filter(old -> old.limit() == limit.limit())
                        .map(old -> Digits.probability(old.chance()))
                        .orElse(""),
                    Digits.probability(limit.chance())));
    Ranking ranking = Ranking.of(after.indices());
    Ranking old = Ranking.of(before.indices());
    ranking.names().stream()
        .limit(MOST_INPUTS)
        .forEach(
            input ->
                table.row(
                    ranking.measure() + " of " + input,
                    old.measure().equals(ranking.measure())
                        ? glyphs.spell(Digits.share(old.score(input)))
                        : "",
                    glyphs.spell(Digits.share(ranking.score(input)))));
    return table;
  }

  private String change(Estimate deviation, Estimate now) {
    return deviation.isDefined()
        ? shown(deviation)
            + String.format(
                Locale.ROOT, "  (%+d%%)", Math.round(100 * (deviation.value() / now.value() - 1)))
        : "-";
  }

  private String shown(Estimate estimate) {
    return glyphs.spell(Digits.brief(estimate));
  }
}

package org.quadrille.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.predict.SpreadEffect;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.cli.text.Terminal;
import org.quadrille.report.text.Caveats;
import org.quadrille.report.text.Ranking;
import org.quadrille.report.text.ShownOutput;
import org.quadrille.report.text.ShownTable;

/** What {@code whatif} found, for people. */
record WhatIfText(Terminal terminal) {
  private static final int MOST_OUTPUTS = 12;
  private static final int MOST_INPUTS = 12;

  String sideBySide(Answer before, Answer answer) {
    Result after = answer.result();
    Names names = new Names(answer.study());
    List<String> blocks = new ArrayList<>();
    Caveats.of(answer).ifPresent(caveat -> blocks.add(terminal.paragraphs(List.of(caveat), "")));
    for (Section section : after.sections()) {
      Map<String, String> earlier =
          before.result().section(section.key()).map(Section::quantities).orElse(Map.of());
      blocks.add(
          section.title()
              + "\n"
              + (section.quantities().isEmpty()
                  ? terminal.paragraphs(section.paragraphs(), "  ")
                  : table(earlier, section.quantities())));
    }
    List<String> outputs =
        after.outputs().keySet().stream()
            .filter(name -> after.output(name).mean().isDefined())
            .limit(MOST_OUTPUTS)
            .toList();
    for (String name : outputs) {
      Map<String, String> earlier =
          before.result().outputs().containsKey(name)
              ? rows(before, name, Integer.MAX_VALUE)
              : Map.of();
      blocks.add(names.output(name) + "\n" + table(earlier, rows(answer, name, MOST_INPUTS)));
    }
    blocks.add(
        terminal.wrapped(
            (after.outputs().size() > MOST_OUTPUTS
                    ? "`--json` gives all " + after.outputs().size() + " outputs. "
                    : "")
                + "The new answer comes from the saved surrogate, with no run of the model. Intervals are "
                + Digits.percent(after.confidence())
                + ", and allow for the surrogate's error.",
            ""));
    return String.join("\n\n", blocks);
  }

  String spreads(Names names, List<SpreadEffect> effects) {
    Map<String, List<SpreadEffect>> byOutput =
        effects.stream()
            .collect(
                Collectors.groupingBy(
                    SpreadEffect::output, LinkedHashMap::new, Collectors.toList()));
    List<String> blocks = new ArrayList<>();
    byOutput.entrySet().stream()
        .limit(MOST_OUTPUTS)
        .forEach(output -> blocks.add(spreads(names, output.getKey(), output.getValue())));
    blocks.add(
        terminal.wrapped(
            "Halved means half as far from its median. Known exactly is averaged over what the value may turn out to be"
                + (names.study().correlation().isPresent()
                    ? ", and includes what that tells of correlated inputs."
                    : ".")
                + names.study().questions().keySet().stream()
                    .map(id -> " For `[" + id + "]`, change a distribution with `--set`.")
                    .collect(Collectors.joining())
                + (byOutput.size() > MOST_OUTPUTS
                        || effects.size() > 2 * MOST_INPUTS * byOutput.size()
                    ? " `--json` gives all outputs and inputs."
                    : ""),
            ""));
    return String.join("\n\n", blocks);
  }

  private String spreads(Names names, String output, List<SpreadEffect> effects) {
    Estimate now = effects.get(0).now();
    if (!now.hasInterval()) {
      return terminal.wrapped(
          "The variance of "
              + names.output(output)
              + " is not known, and may be infinite, so it has no standard deviation to compare.",
          "");
    }
    List<SpreadEffect> rows =
        effects.stream()
            .sorted(Comparator.comparingDouble(effect -> effect.known().value()))
            .limit(2 * MOST_INPUTS)
            .toList();
    ShownTable table =
        ShownTable.of("input", rows, row -> names.input(row.input()))
            .with("if its spread were halved", rows, row -> change(row.halved(), now))
            .with("if it were known exactly", rows, row -> change(row.known(), now));
    String lead = "The standard deviation of " + names.output(output) + " is " + Digits.brief(now);
    return terminal.wrapped(lead + ". It would be:", "") + "\n" + terminal.table(table);
  }

  private String table(Map<String, String> before, Map<String, String> after) {
    List<String> keys = List.copyOf(after.keySet());
    return terminal.table(
        ShownTable.of("", keys, key -> key)
            .with("before", keys, key -> before.getOrDefault(key, ""))
            .with("after", keys, key -> after.getOrDefault(key, "")));
  }

  private static Map<String, String> rows(Answer answer, String output, int mostInputs) {
    Names names = new Names(answer.study());
    Map<String, String> rows = ShownOutput.of(answer, output).quantities("sd", Integer.MAX_VALUE);
    Ranking ranking = Ranking.of(answer.result().output(output).indices());
    for (String input : ranking.names().stream().limit(mostInputs).toList()) {
      rows.put(
          ranking.title() + " of " + names.inputWithoutUnit(input),
          Digits.share(ranking.score(input)));
    }
    return rows;
  }

  private static String change(Estimate deviation, Estimate now) {
    return deviation.isDefined()
        ? Digits.brief(deviation)
            + String.format(
                Locale.ROOT, "  (%+d%%)", Math.round(100 * (deviation.value() / now.value() - 1)))
        : "-";
  }
}

package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.outcome.Outcome;
import org.quadrille.engine.outcome.Portrait;
import org.quadrille.engine.outcome.RunSample;
import org.quadrille.engine.plan.RunPlan;

/** The answers for all outputs, from which the result is put together. */
public final class Answers {
  private static final int MOST_WARNINGS_OF_A_CODE = 4;

  private final List<String> names;
  private final List<OutputAnswer> answers;
  private final RunPlan plan;
  private final FailedRuns failed;
  private final Optional<String> failureReason;
  private final RunSample sample;

  Answers(
      List<String> names,
      List<OutputAnswer> answers,
      RunPlan plan,
      FailedRuns failed,
      Optional<String> failureReason,
      RunSample sample) {
    this.names = names;
    this.answers = answers;
    this.plan = plan;
    this.failed = failed;
    this.failureReason = failureReason;
    this.sample = sample;
  }

  /** Each output's result, by name. */
  public Map<String, OutputResult> outputs() {
    Map<String, OutputResult> outputs = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .forEach(k -> outputs.put(names.get(k), answers.get(k).result()));
    return outputs;
  }

  /**
   * The result.
   *
   * @param series the vector outputs, with their elements
   * @param others warnings from outside the analysis
   */
  public Result result(
      Study study,
      double seconds,
      long reused,
      Map<String, List<String>> series,
      List<Warning> others) {
    List<Warning> warnings = new ArrayList<>(others);
    warnings.addAll(plan.warnings());
    failed
        .warning(plan.size(), failureReason, output -> answers.get(output).isExtrapolated())
        .ifPresent(warnings::add);
    warnings.addAll(outputWarnings());
    Map<String, OutputResult> outputs = outputs();
    Map<String, Result.Series> summaries = new LinkedHashMap<>();
    series.forEach((name, elements) -> summaries.put(name, SeriesSummary.of(elements, outputs)));
    return new Result(
        study.title(),
        study.seed().orElseThrow(),
        study.confidence(),
        seconds,
        new Result.Runs(plan.size() - failed.count(), failed.count(), reused),
        outputs,
        summaries,
        warnings);
  }

  /** A result with all that there is to show beside it. */
  public Outcome outcome(Study study, Result result) {
    Map<String, Portrait> portraits = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .forEach(
            k ->
                answers
                    .get(k)
                    .portrait()
                    .ifPresent(portrait -> portraits.put(names.get(k), portrait)));
    return new Outcome(study, result, sample, failed.sample(), portraits);
  }

  /**
   * With several outputs, each warning names those that it is about, and a crowd of them is
   * counted.
   */
  private List<Warning> outputWarnings() {
    if (names.size() == 1) {
      return answers.get(0).warnings();
    }
    Map<String, Map<String, List<String>>> byCode = new LinkedHashMap<>();
    for (int k = 0; k < names.size(); k++) {
      for (Warning warning : answers.get(k).warnings()) {
        byCode
            .computeIfAbsent(warning.code(), code -> new LinkedHashMap<>())
            .computeIfAbsent(warning.message(), message -> new ArrayList<>())
            .add(names.get(k));
      }
    }
    List<Warning> warnings = new ArrayList<>();
    byCode.forEach(
        (code, messages) -> {
          messages.entrySet().stream()
              .limit(MOST_WARNINGS_OF_A_CODE)
              .forEach(
                  entry ->
                      warnings.add(
                          new Warning(code, listed(entry.getValue()) + ": " + entry.getKey())));
          List<String> rest =
              messages.values().stream()
                  .skip(MOST_WARNINGS_OF_A_CODE)
                  .flatMap(List::stream)
                  .distinct()
                  .toList();
          if (!rest.isEmpty()) {
            warnings.add(new Warning(code, "likewise " + listed(rest)));
          }
        });
    return warnings;
  }

  static String listed(List<String> outputs) {
    int shown = 5;
    return outputs.stream()
            .limit(shown)
            .map(name -> "`" + name + "`")
            .collect(Collectors.joining(", "))
        + (outputs.size() > shown ? " and " + (outputs.size() - shown) + " more" : "");
  }
}

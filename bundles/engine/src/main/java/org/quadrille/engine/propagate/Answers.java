package org.quadrille.engine.propagate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.predict.SavedOutput;
import org.quadrille.engine.predict.SurrogateFile;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.formats.text.Wording;

/** The answers for all outputs, from which the result is put together. */
public final class Answers {
  private static final int MOST_WARNINGS_OF_A_CODE = 4;

  private final List<String> names;
  private final List<OutputAnswer> answers;
  private final RunPlan plan;
  private final FailedRuns failed;
  private final Optional<String> failureReason;
  private final RunBlock learnt;
  private final RunSample sample;

  Answers(
      List<String> names,
      List<OutputAnswer> answers,
      RunPlan plan,
      FailedRuns failed,
      Optional<String> failureReason,
      RunBlock learnt,
      RunSample sample) {
    this.learnt = learnt;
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

  private Result result(
      Scope scope, RunFacts facts, Optional<Finding<Failure>> failure, String command) {
    Study study = scope.study();
    List<Warning> warnings = new ArrayList<>(facts.warnings());
    warnings.addAll(scope.lease().warnings());
    warnings.addAll(plan.warnings());
    failure.ifPresent(own -> warnings.addAll(own.warnings()));
    failed
        .warning(count(), failureReason, output -> answers.get(output).isExtrapolated())
        .ifPresent(warnings::add);
    warnings.addAll(outputWarnings());
    Map<String, OutputResult> outputs = outputs();
    if (RoughFit.canContinue(scope, plan, answers.get(0).result().method().sampler())
        && answers.stream().anyMatch(answer -> answer.isRough(learnt.prefix(1).inputs()))) {
      warnings.add(RoughFit.advice(plan.size(), command));
    }
    Map<String, Result.Series> summaries = new LinkedHashMap<>();
    facts
        .series()
        .forEach((name, elements) -> summaries.put(name, SeriesSummary.of(elements, outputs)));
    return new Result(
        study.title(),
        study.seed().orElseThrow(),
        study.confidence(),
        (double) (System.nanoTime() - facts.started()) / 1e9,
        new Result.Runs(count().used(), count().failed(), facts.reused()),
        outputs,
        summaries,
        warnings);
  }

  private Result.Runs count() {
    return plan.steering()
        .flatMap(RunPlan.Steering::runs)
        .orElseGet(() -> new Result.Runs(plan.size() - failed.count(), failed.count(), 0));
  }

  /** The result, with all that there is to show beside it. */
  public Outcome outcome(Scope scope, RunFacts facts, RunSettings settings) {
    Optional<Finding<Failure>> failure =
        plan.conclusion().failure().map(own -> MeasuredInputs.addTo(own, scope.study()));
    Result result = result(scope, facts, failure, settings.command());
    Map<String, OutputDiagnostics> diagnostics = new LinkedHashMap<>();
    List<SavedOutput> saved = new ArrayList<>();
    for (int k = 0; settings.diagnostics() && k < names.size(); k++) {
      String name = names.get(k);
      answers.get(k).diagnostics().ifPresent(own -> diagnostics.put(name, own));
      saved.add(answers.get(k).saved());
    }
    return new Outcome(
        scope.study(),
        result,
        failure,
        facts.approximationRuns(),
        scope.lease().used(),
        sample,
        failed.sample(),
        diagnostics,
        SurrogateFile.write(scope.study(), scope.inputs(), saved, learnt),
        settings.command());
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
    return Wording.firstNames(outputs, 5);
  }
}

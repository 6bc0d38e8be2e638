package org.quadrille.engine.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.answer.Baseline;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.FittedOutput;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.answer.RunFacts;
import org.quadrille.engine.answer.Seal;
import org.quadrille.engine.drive.StudyQuestions;
import org.quadrille.engine.evaluate.OutputNames;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.propagate.SurrogateEstimates;
import org.quadrille.engine.surrogate.FunctionSurrogate;
import org.quadrille.formats.json.ResultJson;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.noise.Noise;
import org.quadrille.numerics.validation.OutOfSample;
import org.quadrille.numerics.work.Lazy;
import org.quadrille.numerics.work.Parallel;

/**
 * A saved study under other distributions. It enters where a fitted model is turned into estimates,
 * and is corrected and sealed as any answer is.
 *
 * @param old the study as it was saved
 * @param scope of the changed study
 */
record WhatIf(
    SavedStudy saved, Study old, Scope scope, ChangedInputs inputs, RunSettings settings) {
  /** Sums of values up to this size are still finite. */
  private static final double LARGEST = 1e300;

  Answer answer() {
    long started = System.nanoTime();
    List<String> names = saved.allOutputs();
    Map<String, RestoredOutput> restored = new HashMap<>();
    saved.outputs().forEach(output -> restored.put(output.name(), output));
    for (String name : scope.study().limits().keySet()) {
      OutputNames.column(names, name, List.of("limits", name));
    }
    SurrogateEstimates now = SurrogateEstimates.of(scope);
    StudyQuestions questions = StudyQuestions.checked(scope, now.methods(), names);
    Lazy<SurrogateEstimates> before = new Lazy<>(() -> SurrogateEstimates.of(unchanged()));
    List<Data> entries = saved.file().tables("outputs");
    List<OutputDraft> outputs =
        Parallel.map(
            scope.workers(),
            names.size(),
            k -> draft(entries.get(k), restored.get(names.get(k)), now, before));
    List<Warning> warnings = new ArrayList<>(warnings(saved.file()));
    inputs.extrapolation().filter(warning -> inputs.isChanged()).ifPresent(warnings::add);
    RunSample none = new RunSample(Map.of(), Map.of());
    Draft.Runs runs = new Draft.Runs(new Result.Runs(0, 0, 0), none, none, Optional.empty());
    Draft draft = new Draft(scope, outputs, runs, warnings, conclusion(names), Draft.Origin.STATED);
    RunFacts facts = RunFacts.of(started, new GivenOutputs(names, Map.of(), List.of()), 0);
    return Seal.of(draft, facts, questions, settings);
  }

  /** The changed study's other keys, with the saved inputs. */
  private Scope unchanged() {
    StudyBuilder builder = scope.study().toBuilder().correlation(old.correlation().orElse(null));
    old.inputs().forEach(input -> builder.replaceInput(input.name(), input.distribution()));
    Study study = builder.build();
    return Scope.of(study, scope.outputs(), scope.lease(), scope.workers());
  }

  private OutputDraft draft(
      Data entry,
      @Nullable RestoredOutput output,
      SurrogateEstimates now,
      Lazy<SurrogateEstimates> before) {
    OutputDraft draft = estimated(entry, output, now);
    Optional<Data> answer = entry.findTable("answer");
    if (answer.isPresent()) {
      OutputDraft then = inputs.isChanged() ? estimated(entry, output, before.get()) : draft.copy();
      new Baseline(comparable(answer.get()), warnings(entry), then, inputs.moved()).apply(draft);
    }
    if (answer.isPresent() && !inputs.isChanged()) {
      return draft;
    } else if (output == null) {
      draft.warn("no-surrogate", "the study fitted no surrogate, so nothing tells what changes");
    } else {
      inputs.error(output).apply(draft);
    }
    return draft;
  }

  private OutputDraft estimated(
      Data entry, @Nullable RestoredOutput output, SurrogateEstimates estimates) {
    Scope under = estimates.scope();
    if (output == null || output.isConstant()) {
      Lazy<RunRange> usual = new Lazy<>(() -> RunRange.usual(under.inputs()));
      FittedOutput none =
          new FittedOutput(
              entry.text("name"), Optional.empty(), Optional.empty(), Double.NaN, usual);
      return estimates.constant(none, entry.number("constant"));
    }

    Surrogate surrogate =
        new FunctionSurrogate(
            output.fitter(), points -> finite(output, saved.columns(under, points)));
    Lazy<RunRange> range = new Lazy<>(() -> output.range().within(saved.space(), under.inputs()));
    Optional<Noise> noise =
        output.noise().map(own -> own.withColumns(points -> saved.columns(under, points)));
    OutOfSample errors =
        inputs.reweighted(output).filter(runs -> under.equals(scope)).orElseGet(output::errors);
    return estimates.draft(
        new FittedOutput(
            output.name(), Optional.of(surrogate), Optional.of(errors), output.q2(), range),
        noise);
  }

  /** A saved answer at today's confidence, and without its groups if they are others now. */
  private OutputResult comparable(Data answer) {
    Data own =
        old.groups().equals(scope.study().groups()) ? answer : answer.with("groups", Data.EMPTY);
    return Baseline.atConfidence(
        ResultJson.output(own), old.confidence(), scope.study().confidence());
  }

  /**
   * An experiment's answer is a function of the study and the runs, so the saved one holds until
   * the study changes.
   */
  private Conclusion conclusion(List<String> names) {
    Study study = scope.study();
    List<Section> kept = saved.file().tables("sections").stream().map(Section::of).toList();
    if (!kept.isEmpty()
        && !inputs.isChanged()
        && study.questions().equals(old.questions())
        && study.confidence() == old.confidence()
        && study.measurements().equals(old.measurements())) {
      return kept.stream().reduce(Conclusion.NONE, Conclusion::withSection, (one, other) -> one);
    }
    InputSpace columns = saved.space().under(study, scope.lease());
    Scope ofRuns = new Scope(study, columns, names.size(), scope.lease(), scope.workers());
    return new StudyQuestions(ofRuns, MethodChoice.of(unchanged()), names).conclude(saved::runs);
  }

  private static List<Warning> warnings(Data table) {
    return table.tables("warnings").stream().map(Warning::of).toList();
  }

  private static double[] finite(RestoredOutput output, double[][] points) {
    double[] values = output.function().apply(points);
    if (!Arrays.stream(values).allMatch(value -> Math.abs(value) < LARGEST)) {
      throw new InvalidStudyException(
          "the saved surrogate of "
              + Wording.quoted(output.name())
              + " overflows under these distributions; keep them nearer to those of the runs, or run a new study");
    }
    return values;
  }
}

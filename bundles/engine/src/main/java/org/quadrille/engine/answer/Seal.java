package org.quadrille.engine.answer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.measurements.FitFigures;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.tails.SurrogateDraws;

/**
 * Turns a draft into the answer. Second intervals, series, pictures and the questions' sections are
 * derived here from the final estimates, and nothing changes an answer afterwards.
 */
public final class Seal {
  private final Draft draft;
  private final Scope scope;
  private final RunFacts facts;
  private final RunSettings settings;
  private final Map<String, OutputResult> outputs = new LinkedHashMap<>();
  private final Map<String, List<Warning>> outputWarnings = new LinkedHashMap<>();
  private final Map<String, Result.Series> series = new LinkedHashMap<>();
  private final Map<String, Diagnostics> diagnostics = new LinkedHashMap<>();
  private final List<Data> inputFigures = new ArrayList<>();

  /** The questions of a study, as far as the seal needs them. */
  public interface Questions {
    /** Whether the outputs' estimates belong in the answer. */
    boolean wantOutputs();

    /** The sections of those that read their answer off the rest. */
    List<Section> answer(Answer propagated);
  }

  private Seal(Draft draft, RunFacts facts, RunSettings settings) {
    this.draft = draft;
    this.scope = draft.scope();
    this.facts = facts;
    this.settings = settings;
  }

  /** The answer of a draft that every correction has been applied to. */
  public static Answer of(Draft draft, RunFacts facts, Questions questions, RunSettings settings) {
    Seal seal = new Seal(draft, facts, settings);
    List<Warning> ofStudy = seal.ofRunsAndInputs();
    ofStudy.addAll(draft.warnings());
    Optional<Data> saved =
        settings.diagnostics() ? SurrogateFile.write(draft, ofStudy) : Optional.empty();
    if (settings.diagnostics()) {
      seal.inputFigures.addAll(FitFigures.of(seal.scope.study()));
    }
    if (!draft.conclusion().outputs().isEmpty()) {
      seal.takeConcluded();
    } else if (questions.wantOutputs()) {
      seal.derive();
    }
    List<Section> sections = new ArrayList<>(draft.sections());
    sections.addAll(questions.answer(seal.answer(sections, saved)));
    return seal.answer(sections, saved);
  }

  private List<Warning> ofRunsAndInputs() {
    List<Warning> warnings = new ArrayList<>(facts.warnings());
    Study study = scope.study();
    study.measurements().keySet().forEach(input -> warnings.addAll(study.sample(input).warnings()));
    return warnings;
  }

  private void takeConcluded() {
    Map<String, OutputResult> found = draft.conclusion().outputs();
    draft.outputs().stream()
        .map(OutputDraft::name)
        .forEach(name -> outputs.put(name, Objects.requireNonNull(found.get(name), name)));
    facts
        .series()
        .forEach((name, all) -> series.put(name, new Result.Series(all, Map.of(), Map.of())));
  }

  private void derive() {
    SurrogateDraws draws = new SurrogateDraws(scope);
    Map<String, OutputDraft> byName = new HashMap<>();
    double ofTies = scope.inputs().doubtOfTies();
    for (OutputDraft output : draft.outputs()) {
      if (ofTies > 1 && output.sources().indicesFromSurrogate()) {
        new Widening(0, ofTies).applyToShares(output);
      }
      MeasuredInputs.addSecondInterval(output, scope);
      byName.put(output.name(), output);
      outputs.put(output.name(), output.result());
      outputWarnings.put(output.name(), output.warnings());
      if (settings.diagnostics() && output.sources().hasRuns()) {
        diagnostics.put(output.name(), OutputDiagnostics.of(scope, draws, output));
      }
    }
    facts
        .series()
        .forEach((name, elements) -> series.put(name, SeriesSummary.of(elements, byName)));
  }

  private Answer answer(List<Section> sections, Optional<Data> saved) {
    Set<Warning> warnings = new LinkedHashSet<>(ofRunsAndInputs());
    warnings.addAll(scope.lease().warnings());
    sections.forEach(section -> warnings.addAll(section.warnings()));
    warnings.addAll(draft.warnings());
    warnings.addAll(OutputWarnings.grouped(scope.study(), outputWarnings));
    Study study = scope.study();
    Result.Runs count = draft.runs().count();
    Result result =
        new Result(
            study.title(),
            scope.seed(),
            study.confidence(),
            (double) (System.nanoTime() - facts.started()) / 1e9,
            new Result.Runs(count.used() + facts.repeats(), count.failed(), facts.reused()),
            outputs,
            series,
            List.copyOf(warnings),
            sections);
    return new Outcome(
        study,
        result,
        !draft.sections().isEmpty(),
        facts.approximationRuns(),
        scope.lease().used(),
        draft.runs().first(),
        draft.runs().failed(),
        Collections.unmodifiableMap(diagnostics),
        inputFigures,
        saved,
        settings.command());
  }
}

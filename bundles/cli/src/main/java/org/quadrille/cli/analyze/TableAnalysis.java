package org.quadrille.cli.analyze;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Session;
import org.quadrille.engine.outcome.GivenOutputs;
import org.quadrille.engine.outcome.GivenRuns;
import org.quadrille.engine.outcome.Outcome;
import org.quadrille.engine.table.CheckedRuns;
import org.quadrille.formats.runs.RunTable;

/** Analyses a table whose design is not known. */
final class TableAnalysis {
  /** Fewer runs than these give indices for no number of inputs. */
  private static final int HANDFUL = 8;

  private final Session session;
  private final RunTable table;

  TableAnalysis(Session session, RunTable table) {
    this.session = session;
    this.table = table;
  }

  Outcome withLaws(Study study, List<Warning> warnings) {
    Outcome outcome = asFarAsPossible(CheckedRuns.of(table, study), warnings);
    return withDirections(outcome, outcome.result());
  }

  Outcome withAssumedLaws(Study study, Warning assumed) {
    CheckedRuns runs = CheckedRuns.of(table, study);
    Outcome outcome = asFarAsPossible(runs, List.of(assumed));
    Result averages = analyze(lawFree(runs.study()), runs, List.of()).result();
    return withDirections(
        outcome,
        new LawUncertainty(runs.draws(), study.confidence()).widen(outcome.result(), averages));
  }

  /**
   * A table cannot grow, so one that is too short for the default surrogate still gets averages.
   */
  private Outcome asFarAsPossible(CheckedRuns runs, List<Warning> warnings) {
    Study study = runs.study();
    try {
      return analyze(study, runs, warnings);
    } catch (InvalidStudyException refusal) {
      int size = runs.inputs()[0].length;
      if (size >= HANDFUL
          || study.surrogate().or(study::strategy).or(study::sensitivity).isPresent()) {
        throw refusal;
      }
      Warning tooFew =
          new Warning(
              "too-few-runs",
              size
                  + " runs are too few for a surrogate or for indices, so only their averages are given");
      return analyze(
          lawFree(study), runs, Stream.concat(warnings.stream(), Stream.of(tooFew)).toList());
    }
  }

  private static Study lawFree(Study study) {
    return study.toBuilder()
        .surrogate(Selection.of("none"))
        .strategy(Selection.of("plain"))
        .sensitivity(Selection.of("none"))
        .build();
  }

  private Outcome analyze(Study study, CheckedRuns runs, List<Warning> first) {
    session.checkpoint();
    List<Warning> warnings = Stream.concat(first.stream(), runs.warnings().stream()).toList();
    GivenOutputs outputs = new GivenOutputs(table.outputs(), runs.results(), warnings);
    return session
        .engine()
        .analyze(
            study,
            new GivenRuns(runs.inputs(), Layout.given(runs.unit()), outputs),
            session.settings());
  }

  private static Outcome withDirections(Outcome outcome, Result old) {
    Map<String, OutputResult> outputs = new LinkedHashMap<>(old.outputs());
    outputs.replaceAll(new MainDirection(outcome)::addTo);
    Result result =
        new Result(
            old.title(),
            old.seed(),
            old.confidence(),
            old.seconds(),
            old.runs(),
            outputs,
            old.series(),
            old.warnings());
    return new Outcome(
        outcome.study(), result, outcome.sample(), outcome.failures(), outcome.portraits());
  }
}

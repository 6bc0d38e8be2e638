package org.quadrille.cli.analyze;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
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
import org.quadrille.formats.runs.CheckedRuns;
import org.quadrille.formats.runs.RunTable;

/** Analyses a table whose design is not known. */
final class TableAnalysis {
  private final Session session;
  private final RunTable table;

  TableAnalysis(Session session, RunTable table) {
    this.session = session;
    this.table = table;
  }

  Outcome withLaws(Study study, List<Warning> warnings) {
    CheckedRuns runs = CheckedRuns.of(table, study);
    Outcome outcome = analyze(runs.study(), runs, warnings);
    return changed(outcome, new MainDirection(outcome)::addTo);
  }

  Outcome withAssumedLaws(Study study, Warning assumed) {
    CheckedRuns runs = CheckedRuns.of(table, study);
    Outcome outcome = analyze(runs.study(), runs, List.of(assumed));
    Study lawFree =
        runs.study().toBuilder()
            .surrogate(Selection.of("none"))
            .strategy(Selection.of("plain"))
            .sensitivity(Selection.of("none"))
            .build();
    Result averages = analyze(lawFree, runs, List.of()).result();
    LawUncertainty uncertainty = new LawUncertainty(runs.draws(), study.confidence());
    MainDirection direction = new MainDirection(outcome);
    return changed(
        outcome,
        (name, output) -> direction.addTo(name, uncertainty.widen(output, averages.output(name))));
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

  private static Outcome changed(
      Outcome outcome, BiFunction<String, OutputResult, OutputResult> change) {
    Result old = outcome.result();
    Map<String, OutputResult> outputs = new LinkedHashMap<>(old.outputs());
    outputs.replaceAll(change);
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

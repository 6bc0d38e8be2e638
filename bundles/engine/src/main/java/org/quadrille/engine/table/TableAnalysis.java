package org.quadrille.engine.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import org.quadrille.engine.Engine;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.plan.GivenRuns;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.plan.TablePlan;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.propagate.Outcome;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.schedule.StudyThreads;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.study.StudyFile;
import org.quadrille.formats.study.StudyText;

/** Answers from a table of runs. */
public final class TableAnalysis {
  /** Fewer runs than these give indices for no number of inputs. */
  private static final int HANDFUL = 8;

  private static final String GIVEN = "given";
  private static final String ASSUMED = "assumed-inputs.toml";

  private final RunTable table;
  private final RunSettings settings;
  private final ProviderRegistry registry;

  private TableAnalysis(RunTable table, RunSettings settings, ProviderRegistry registry) {
    this.table = table;
    this.settings = settings.withDiagnostics(true);
    this.registry = registry;
  }

  /**
   * The answer under a study's inputs: as its design's if the table is that, and else as
   * independent runs.
   */
  public static Outcome declared(
      Table given, Study study, RunSettings settings, ProviderRegistry registry) {
    RunTable table = TableColumns.read(given, study, study.inputs());
    RoundTrip trip = new RoundTrip(table, settings, registry);
    return trip.replay(study)
        .orElseGet(
            () -> {
              Outcome outcome =
                  new TableAnalysis(table, settings, registry)
                      .asFarAsPossible(
                          CheckedRuns.of(table, study), trip.mismatch().stream().toList());
              return MainDirection.addTo(outcome);
            });
  }

  /** The answer under distributions that are guessed from the table. */
  public static Outcome assumed(
      Table given, List<Setting> keys, RunSettings settings, ProviderRegistry registry) {
    Study methods =
        parse(
            "inputs.x = { dist = \"constant\", value = 0 }",
            keys.stream().filter(key -> key.assignment().strip().startsWith("method")).toList());
    RunTable table = TableColumns.read(given, methods, List.of());
    try {
      Study study = parse(StudyText.of(AssumedDistributions.of(table), Map.of()), keys);
      Warning warning =
          AssumedDistributions.warning(table, study.inputs(), ASSUMED + " from the out folder");
      return Engine.located(
          study, () -> new TableAnalysis(table, settings, registry).guessed(study, warning));
    } catch (InvalidStudyException mistake) {
      // The user has never seen that file, so its lines mean nothing.
      throw new InvalidStudyException(
          mistake.getMessage().replaceFirst("^" + Pattern.quote(ASSUMED) + "(:\\d+)?[:,] ", ""));
    }
  }

  private static Study parse(String text, List<Setting> keys) {
    return StudyFile.parse(Path.of(ASSUMED), text, keys).study();
  }

  private Outcome guessed(Study study, Warning assumed) {
    CheckedRuns runs = CheckedRuns.of(table, study);
    Outcome outcome = asFarAsPossible(runs, List.of(assumed));
    Result averages = analyze(averagesOnly(runs.study()), runs, List.of()).result();
    return MainDirection.addTo(
        outcome.with(
            new GuessedDistributions(runs.draws(), study.confidence(), outcome.outputs())
                .widen(outcome.result(), averages),
            outcome.outputs()));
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
          averagesOnly(study), runs, Stream.concat(warnings.stream(), Stream.of(tooFew)).toList());
    }
  }

  private static Study averagesOnly(Study study) {
    return study.toBuilder()
        .surrogate(Selection.of("none"))
        .strategy(Selection.of("plain"))
        .sensitivity(Selection.of("none"))
        .build();
  }

  private Outcome analyze(Study given, CheckedRuns runs, List<Warning> first) {
    long started = System.nanoTime();
    GivenOutputs outputs =
        new GivenOutputs(
            table.outputs(),
            runs.results(),
            Stream.concat(first.stream(), runs.warnings().stream()).toList());
    // The seed only picks the rows to learn from, and one table should give one answer.
    Study study =
        given.toBuilder()
            .runs(runs.inputs()[0].length)
            .seed(given.seed().orElse(1))
            .tolerance(null)
            .build();
    Lease lease = registry.lease();
    try (StudyThreads threads = new StudyThreads(settings, lease::check)) {
      threads.checkpoint();
      return lease.guard(
          () -> {
            Scope scope =
                new Scope(study, new InputSpace(study), outputs.outputs().size(), lease, threads);
            MethodChoice methods = MethodChoice.of(scope);
            RunPlan plan =
                TablePlan.of(
                    scope,
                    methods,
                    new GivenRuns(runs.inputs(), Layout.given(runs.unit()), outputs));
            Analysis.checkMemory(scope, plan, methods);
            return Analysis.ofGiven(scope, methods, plan, outputs, GIVEN, settings, started);
          });
    }
  }
}

package org.quadrille.engine.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.Table;
import org.quadrille.engine.Engine;
import org.quadrille.engine.drive.AdaptiveDesign;
import org.quadrille.engine.drive.KeptRuns;
import org.quadrille.engine.evaluate.OpenModels;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.InstalledDistributions;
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
import org.quadrille.numerics.joint.RowBlock;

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
      Table given, Study declared, RunSettings settings, ProviderRegistry registry) {
    RunTable read = TableColumns.read(given, declared, declared.inputs());
    RunTable table =
        OpenModels.ignored(declared, "a table holds the runs of one model")
            .map(ignored -> read.warning(ignored.code(), ignored.message()))
            .orElse(read);
    Study study = withUnits(declared, table);
    RoundTrip trip = new RoundTrip(table, settings, registry);
    return (study.failure().isPresent() ? Optional.<Outcome>empty() : trip.replay(study))
        .orElseGet(
            () ->
                new TableAnalysis(table, settings, registry)
                    .answer(study, trip.mismatch().stream().toList(), false));
  }

  /** The answer under distributions that are guessed from the table. */
  public static Outcome assumed(
      Table given, List<Setting> keys, RunSettings settings, ProviderRegistry registry) {
    Study methods =
        parse(
            "inputs.x = { dist = \"constant\", value = 0 }",
            keys.stream()
                .filter(key -> key.assignment().strip().matches("method\\.surrogate.*"))
                .toList(),
            registry);
    RunTable table = TableColumns.read(given, methods, List.of());
    return Engine.unlocated(
        ASSUMED,
        () -> {
          Study study =
              withUnits(
                  parse(StudyText.of(AssumedDistributions.of(table), Map.of()), keys, registry),
                  table);
          Warning warning =
              AssumedDistributions.warning(table, study.inputs(), ASSUMED + " from the out folder");
          return Engine.located(
              study,
              () ->
                  new TableAnalysis(table, settings, registry)
                      .answer(study, List.of(warning), true));
        });
  }

  private static Study parse(String text, List<Setting> keys, ProviderRegistry registry) {
    return StudyFile.parse(Path.of(ASSUMED), text, keys, new InstalledDistributions(registry))
        .study();
  }

  /** A header's units label what the study leaves without a label. */
  private static Study withUnits(Study study, RunTable table) {
    StudyBuilder labelled = study.toBuilder();
    table
        .units()
        .forEach(
            (name, unit) -> {
              if (name.contains(unit)) {
                return;
              } else if (table.outputs().contains(name)
                  && !study.outputLabels().containsKey(name)) {
                labelled.outputLabel(name, Label.of("", unit));
              } else if (table.inputs().containsKey(name)
                  && !study.inputLabels().containsKey(name)) {
                labelled.inputLabel(name, Label.of("", unit));
              }
            });
    return labelled.build();
  }

  private Outcome answer(Study given, List<Warning> first, boolean guessed) {
    Lease lease = registry.lease();
    CheckedRuns runs = CheckedRuns.of(table, given, lease);
    JointColumns joint =
        lease.guard(
            () ->
                JointColumns.of(
                    runs.study(),
                    runs.sample(),
                    lease,
                    runs.unit() == 1 && allowsDependence(given, lease),
                    guessed));
    // Runs that a method chose follow no distribution, and are not meant to.
    boolean chosen =
        !guessed
            && !joint.warnings().isEmpty()
            && (given.failure().isPresent()
                || given
                    .sampler()
                    .filter(
                        sampler -> lease.get(Sampler.class, sampler.id()) instanceof AdaptiveMethod)
                    .isPresent());
    JointColumns used =
        chosen ? new JointColumns(runs.study(), List.of(), false, List.of()) : joint;
    GivenRuns rows =
        new GivenRuns(
            runs.inputs(),
            Layout.given(runs.unit()),
            new GivenOutputs(
                table.outputs(),
                runs.results(),
                Stream.of(first, runs.warnings(), used.warnings()).flatMap(List::stream).toList()));
    Outcome outcome = asFarAsPossible(used, rows, chosen);
    if (guessed || used.estimated()) {
      Result averages = averages(runs.study(), rows).result();
      outcome =
          outcome.with(
              new GuessedDistributions(runs.draws(), given.confidence(), outcome.outputs())
                  .widen(outcome.result(), averages),
              outcome.outputs());
    }
    if (runs.replicates().isPresent()) {
      RepeatedRuns replicates = runs.replicates().get();
      RunTable balanced = replicates.balanced();
      outcome =
          replicates.addTo(
              outcome,
              averages(
                  runs.study(),
                  new GivenRuns(
                      balanced.inputColumns(),
                      Layout.given(replicates.each()),
                      new GivenOutputs(table.outputs(), balanced.results(), List.of()))));
    }
    return chosen ? outcome : MainDirection.addTo(outcome);
  }

  private static boolean allowsDependence(Study study, Lease lease) {
    Stream<Provider> named =
        Stream.of(
                study.surrogate().stream()
                    .<Provider>map(
                        method ->
                            lease.get(
                                SurrogateFitter.class,
                                method.id(),
                                List.of("method", "surrogate"))),
                study.strategy().stream()
                    .<Provider>map(
                        method ->
                            lease.get(
                                ControlVariateStrategy.class,
                                method.id(),
                                List.of("method", "strategy"))),
                study.sensitivities().stream()
                    .<Provider>map(
                        method ->
                            lease.get(
                                SensitivityAnalyser.class,
                                method.id(),
                                List.of("method", "sensitivity"))))
            .flatMap(part -> part);
    return named.allMatch(Provider::allowsDependentInputs)
        && !lease.ids(CopulaFamily.class).isEmpty();
  }

  /**
   * A table cannot grow, so one that is too short for the default surrogate still gets averages.
   */
  private Outcome asFarAsPossible(JointColumns joint, GivenRuns rows, boolean chosen) {
    Study study = joint.study();
    try {
      return analyze(study, joint.rows(), rows, chosen);
    } catch (InvalidStudyException refusal) {
      int size = rows.inputs()[0].length;
      if (size >= HANDFUL
          || study.surrogate().or(study::strategy).or(study::sensitivity).isPresent()) {
        throw refusal;
      }
      Warning tooFew =
          new Warning(
              "too-few-runs",
              size
                  + " runs are too few for a surrogate or for indices, so only their averages are given");
      GivenOutputs outputs = rows.outputs();
      return averages(
          study,
          new GivenRuns(
              rows.inputs(),
              rows.layout(),
              new GivenOutputs(
                  outputs.outputs(),
                  outputs.columns(),
                  Stream.concat(outputs.warnings().stream(), Stream.of(tooFew)).toList())));
    }
  }

  /** What the rows say by themselves, which needs no distribution. */
  private Outcome averages(Study study, GivenRuns rows) {
    return analyze(
        study.toBuilder()
            .surrogate(Selection.of("none"))
            .strategy(Selection.of("plain"))
            .sensitivity(Selection.of("none"))
            .failure(null)
            .reliability(null)
            .build(),
        List.of(),
        rows,
        false);
  }

  private Outcome analyze(Study given, List<RowBlock> blocks, GivenRuns rows, boolean chosen) {
    long started = System.nanoTime();
    GivenOutputs outputs = rows.outputs();
    // The seed only picks the rows to learn from, and one table should give one answer.
    Study study =
        given.toBuilder()
            .runs(rows.inputs()[0].length)
            .seed(given.seed().orElse(1))
            .tolerance(null)
            .sampler(null)
            .withoutApproximations()
            .build();
    if (study.failure().isPresent() && !blocks.isEmpty()) {
      throw new InvalidStudyException(
          List.of("failure"),
          "the table's columns depend on each other in a way that only its rows describe, and those tell nothing of a far tail; state the distributions and a `[correlation]` with `--inputs`");
    }
    Lease lease = registry.lease();
    try (StudyThreads threads = new StudyThreads(settings, lease::check)) {
      threads.checkpoint();
      return lease.guard(
          () -> {
            Scope scope =
                new Scope(
                    study,
                    InputSpace.of(study, lease).withRows(blocks),
                    outputs.outputs().size(),
                    lease,
                    threads);
            MethodChoice methods = MethodChoice.of(scope);
            Runs all =
                new Runs(
                    0,
                    scope.inputs().withoutConstants(rows.inputs()),
                    TablePlan.columns(outputs, outputs.outputs()));
            Conclusion conclusion =
                study.failure().isPresent()
                    ? AdaptiveDesign.resumed(scope, outputs.outputs(), all, 0).conclude()
                    : Conclusion.NONE;
            RunPlan plan;
            if (chosen) {
              KeptRuns kept = new KeptRuns(outputs.outputs().size());
              kept.add(all, Optional.empty());
              plan = kept.plan(conclusion, methods.surrogate().trainingLimit());
            } else {
              plan = TablePlan.of(scope, methods, rows).with(conclusion);
            }
            Analysis.checkMemory(scope, plan, methods);
            return Analysis.ofGiven(
                scope,
                AdaptiveDesign.weighing(scope, methods, plan),
                plan,
                outputs,
                GIVEN,
                settings,
                started);
          });
    }
  }
}

package org.quadrille.engine.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.model.Runs;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.Table;
import org.quadrille.engine.answer.Correction;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.Gaps;
import org.quadrille.engine.answer.GuessedDistributions;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.answer.RunFacts;
import org.quadrille.engine.answer.Seal;
import org.quadrille.engine.drive.AdaptiveDesign;
import org.quadrille.engine.drive.KeptRuns;
import org.quadrille.engine.drive.StudyQuestions;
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
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.StudyThreads;
import org.quadrille.engine.surrogate.IntegratedPlan;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.study.StudyFile;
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
  public static Answer declared(
      Table given, Study declared, RunSettings settings, ProviderRegistry registry) {
    RunTable read = TableColumns.read(given, declared, declared.inputs());
    RunTable table =
        OpenModels.ignored(declared, "a table holds the runs of one model")
            .map(ignored -> read.warning(ignored.code(), ignored.message()))
            .orElse(read);
    Study study = withUnits(declared, table);
    RoundTrip trip = new RoundTrip(table, settings, registry);
    boolean steered = isSteered(study.toBuilder().sampler(null).build(), registry.lease());
    return (steered ? Optional.<Answer>empty() : trip.replay(study))
        .orElseGet(
            () ->
                new TableAnalysis(table, settings, registry)
                    .answer(study, trip.mismatch().stream().toList(), false));
  }

  /** The answer under distributions that are guessed from the table. */
  public static Answer assumed(
      Table given, List<Setting> keys, RunSettings settings, ProviderRegistry registry) {
    Study methods =
        studyOf(
            List.of(new Input("x", new Distribution.Constant(0))),
            keys.stream()
                .filter(key -> key.assignment().strip().matches("method\\.surrogate.*"))
                .toList(),
            registry);
    RunTable table = TableColumns.read(given, methods, List.of());
    Study study = withUnits(studyOf(AssumedDistributions.of(table), keys, registry), table);
    Warning warning =
        AssumedDistributions.warning(table, study.inputs(), ASSUMED + " from the out folder");
    return Scope.located(
        study,
        () -> new TableAnalysis(table, settings, registry).answer(study, List.of(warning), true));
  }

  private static Study studyOf(List<Input> inputs, List<Setting> keys, ProviderRegistry registry) {
    Map<String, Data> tables = new LinkedHashMap<>();
    inputs.forEach(
        input -> tables.put(input.name(), DistributionTables.toData(input.distribution())));
    return StudyFile.of(
            Path.of(ASSUMED),
            Data.EMPTY.with("inputs", tables),
            keys,
            new InstalledDistributions(registry))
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

  private Answer answer(Study given, List<Warning> first, boolean guessed) {
    long started = System.nanoTime();
    Lease checks = registry.lease();
    CheckedRuns runs = CheckedRuns.of(table, given, checks);
    boolean mayDepend = runs.unit() == 1 && checks.guard(() -> allowsDependence(given, checks));
    JointColumns joint =
        checks.guard(
            () ->
                guessed
                    ? JointColumns.guessed(runs.study(), runs.sample(), checks, mayDepend)
                    : JointColumns.stated(runs.study(), runs.sample(), checks, mayDepend));
    boolean isDesign = !guessed && (!joint.followTheStudy() || !runs.wider().isEmpty());
    // Runs that a method chose follow no distribution, and are not meant to.
    boolean chosen = isDesign && !joint.estimated() && isSteered(given, checks);
    GivenOutputs outputs =
        new GivenOutputs(
            table.outputs(),
            runs.results(),
            Stream.of(first, runs.warnings(), chosen ? List.<Warning>of() : joint.warnings())
                .flatMap(List::stream)
                .toList());
    GivenRuns rows = new GivenRuns(runs.inputs(), Layout.given(runs.unit()), outputs, runs.furtherRuns());
    Lease lease = registry.lease();
    try (StudyThreads threads = new StudyThreads(settings, lease::check)) {
      threads.checkpoint();
      return lease.guard(
          () -> {
            Estimates estimates =
                asFarAsPossible(joint, rows, new Spread(isDesign, runs.wider()), lease, threads);
            Optional<Warning> crowded =
                guessed || isDesign ? Optional.empty() : CrowdedRows.find(estimates.draft);
            if (crowded.isPresent()) {
              estimates = asFarAsPossible(joint, rows, new Spread(true, Map.of()), lease, threads);
              estimates.draft.warnings().add(crowded.get());
            }
            Draft draft = estimates.draft;
            List<Correction> corrections = new ArrayList<>();
            if (guessed || joint.estimated()) {
              corrections.add(
                  new GuessedDistributions(
                      averages(runs.study(), rows, threads),
                      runs.draws(),
                      guessed && !joint.followTheStudy()));
            }
            if (!chosen) {
              corrections.add(MainDirection.of(draft.scope().study(), draft.runs().first()));
            }
            draft.correct(corrections);
            return Seal.of(
                draft.from(new Draft.Origin(guessed || joint.estimated(), runs.wider())),
                RunFacts.of(
                    started, outputs, runs.repeats().size()),
                estimates.questions,
                settings);
          });
    }
  }

  private record Estimates(Draft draft, StudyQuestions questions) {}

  /**
   * How the rows lie.
   *
   * @param isDesign whether they are no sample of the inputs, so that only a surrogate can answer
   * @param wider for the inputs whose rows reach beyond their support, the range of those rows
   */
  private record Spread(boolean isDesign, Map<String, Distribution> wider) {
    static final Spread SAMPLE = new Spread(false, Map.of());
  }

  private static boolean isSteered(Study study, Lease lease) {
    return Stream.concat(
            study.questions().keySet().stream().map(id -> lease.get(Question.class, id)),
            study.sampler().stream().map(sampler -> lease.get(Sampler.class, sampler.id())))
        .anyMatch(AdaptiveMethod.class::isInstance);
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
  private Estimates asFarAsPossible(
      JointColumns joint, GivenRuns rows, Spread spread, Lease lease, Workers workers) {
    Study study = joint.study();
    try {
      return estimate(scope(study, joint.rows(), rows, lease, workers), rows, spread);
    } catch (InvalidStudyException refusal) {
      int size = rows.inputs()[0].length;
      if (size >= HANDFUL
          || study.surrogate().or(study::strategy).or(study::sensitivity).isPresent()) {
        throw refusal;
      }
      Estimates plain =
          estimate(
              scope(withoutMethods(study), List.of(), rows, registry.lease(), workers),
              rows,
              Spread.SAMPLE);
      plain
          .draft
          .warnings()
          .add(
              new Warning(
                  "too-few-runs",
                  size
                      + " runs are too few for a surrogate or for indices, so only their averages are given"));
      return plain;
    }
  }

  /** What the rows say by themselves, which needs no distribution. */
  private Draft averages(Study study, GivenRuns rows, Workers workers) {
    return estimate(
            scope(withoutMethods(study), List.of(), rows, registry.lease(), workers),
            rows,
            Spread.SAMPLE)
        .draft;
  }

  private static Study withoutMethods(Study study) {
    return study.toBuilder()
        .surrogate(Selection.of("none"))
        .strategy(Selection.of("plain"))
        .sensitivity(Selection.of("none"))
        .withoutQuestions()
        .build();
  }

  private static Scope scope(
      Study given, List<RowBlock> blocks, GivenRuns rows, Lease lease, Workers workers) {
    // The seed only picks the rows to learn from, and one table should give one answer.
    Study study =
        given.toBuilder()
            .runs(rows.inputs()[0].length)
            .seed(given.seed().orElse(1))
            .tolerance(null)
            .sampler(null)
            .withoutApproximations()
            .build();
    return new Scope(
        study,
        InputSpace.of(study, lease).withRows(blocks),
        rows.outputs().outputs().size(),
        lease,
        workers);
  }

  private Estimates estimate(Scope scope, GivenRuns rows, Spread spread) {
    List<String> names = rows.outputs().outputs();
    MethodChoice methods = fittingOn(spread.wider, scope);
    if (methods.steeringQuestion().isPresent() && scope.inputs().hasTableRows()) {
      throw new InvalidStudyException(
          List.of(methods.steeringQuestion().get().id()),
          "the table's columns depend on each other in a way that only its rows describe, and those tell nothing of a far tail; state the distributions and a `[correlation]` with `--inputs`");
    }
    StudyQuestions questions = StudyQuestions.checked(scope, methods, names);
    Runs all =
        new Runs(
            0,
            scope.inputs().withoutConstants(rows.inputs()),
            TablePlan.columns(rows.outputs(), names));
    Optional<RunBlock> repeats =
        rows.repeats()
            .map(
                more ->
                    new RunBlock(
                        0,
                        scope.inputs().withoutConstants(more.inputs()),
                        more.outputs(),
                        new double[0][]));
    Conclusion conclusion =
        questions.conclude(
            () ->
                repeats
                    .map(
                        more ->
                            new Runs(
                                0,
                                Columns.stack(all.inputs(), more.inputs()),
                                Columns.stack(all.outputs(), more.outputs())))
                    .orElse(all));
    RunPlan plan;
    if (spread.isDesign && methods.steeringQuestion().isPresent()) {
      KeptRuns kept = new KeptRuns(names.size());
      kept.add(all, Optional.empty());
      plan = kept.plan(conclusion, methods.surrogate().trainingLimit());
    } else {
      plan = TablePlan.of(scope, methods, rows);
      plan = plan.with(conclusion, !spread.isDesign || !plan.readers().isEmpty());
    }
    Analysis.checkMemory(scope, plan, methods);
    Draft draft =
        Analysis.ofGiven(
            scope, AdaptiveDesign.weighing(scope, methods, plan), plan, repeats, names, GIVEN, settings);
    if (plan.isDesign()) {
      draft.correct(List.of(Gaps.ofPairs(scope.inputs(), all.inputs())));
    } else if (spread.isDesign && plan.isFair()) {
      draft.correct(List.of(TableAnalysis::withoutAverages));
    }
    return new Estimates(draft, questions);
  }

  /**
   * An analyser's pattern has no surrogate to carry its averages over to the stated distributions.
   */
  private static void withoutAverages(OutputDraft output) {
    output.change((quantity, estimate) -> Estimate.UNDEFINED);
    output
        .warnings()
        .add(
            new Warning(
                "no-mean",
                "these rows are no sample of the inputs' distributions, so their averages are left out; leave out `sensitivity`, and a surrogate will answer"));
  }

  /**
   * The study's methods, with a surrogate that is fitted on wider ranges than it is integrated
   * over.
   */
  private static MethodChoice fittingOn(Map<String, Distribution> wider, Scope scope) {
    MethodChoice methods = MethodChoice.of(scope);
    if (wider.isEmpty() || !methods.surrogate().capabilities().contains(Capability.PREDICTION)) {
      return methods;
    }
    StudyBuilder widened = scope.study().toBuilder().correlation(null);
    wider.forEach(widened::replaceInput);
    SurrogatePlan plan = MethodChoice.of(scope.under(widened.build())).surrogate();
    return methods.with(IntegratedPlan.of(plan, methods.fitter().setup(), scope.inputs().joint()));
  }
}

package org.quadrille.engine.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.SurrogateFitter;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.Table;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.GuessedDistributions;
import org.quadrille.engine.answer.RunFacts;
import org.quadrille.engine.answer.Seal;
import org.quadrille.engine.drive.StudyQuestions;
import org.quadrille.engine.evaluate.OpenModels;
import org.quadrille.engine.inputs.InstalledDistributions;
import org.quadrille.engine.plan.GivenOutputs;
import org.quadrille.engine.plan.GivenRuns;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.schedule.StudyThreads;
import org.quadrille.engine.table.TableEstimator.Estimates;
import org.quadrille.engine.table.TableEstimator.Spread;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.study.DistributionTables;
import org.quadrille.formats.study.StudyFile;

/** Answers from a table of runs. */
public record TableAnalysis(RunTable table, RunSettings settings, ProviderRegistry registry) {
  private static final String ASSUMED = "assumed-inputs.toml";

  /**
   * The answer under a study's inputs: as its design's if the table is that, and else as
   * independent runs.
   */
  public static Answer declared(
      Table given, Study stated, RunSettings settings, ProviderRegistry registry) {
    List<Warning> noticed = new ArrayList<>();
    Study declared =
        registry.guarded(lease -> StudyQuestions.completed(stated, lease, noticed::add));
    RunTable read = TableColumns.read(given, declared, declared.inputs());
    OpenModels.ignored(declared, "a table holds the runs of one model").ifPresent(noticed::add);
    for (Warning warning : noticed) {
      read = read.warning(warning.code(), warning.message());
    }
    TableAnalysis analysis = new TableAnalysis(read, settings.withDiagnostics(true), registry);
    Study study = withUnits(declared, read);
    RoundTrip trip = new RoundTrip(read, settings, registry);
    boolean steered = isSteered(study.toBuilder().sampler(null).build(), registry.lease());
    return (steered ? Optional.<Answer>empty() : trip.replay(study))
        .orElseGet(() -> analysis.answer(study, trip.mismatch().stream().toList(), false));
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
    TableAnalysis analysis = new TableAnalysis(table, settings.withDiagnostics(true), registry);
    return Scope.located(study, () -> analysis.answer(study, List.of(warning), true));
  }

  private static Study studyOf(List<Input> inputs, List<Setting> keys, ProviderRegistry registry) {
    Map<String, Data> tables = new LinkedHashMap<>();
    inputs.forEach(
        input -> tables.put(input.name(), DistributionTables.toData(input.distribution())));
    Data study = Data.EMPTY.with("inputs", tables);
    return StudyFile.of(Path.of(ASSUMED), study, keys, new InstalledDistributions(registry))
        .study();
  }

  /** A header's units label what the study leaves without a label. */
  private static Study withUnits(Study study, RunTable table) {
    StudyBuilder labelled = study.toBuilder();
    for (Map.Entry<String, String> column : table.units().entrySet()) {
      String name = column.getKey();
      Label label = Label.of("", column.getValue());
      boolean isNews = !name.contains(label.unit());
      if (isNews && table.outputs().contains(name) && !study.outputLabels().containsKey(name)) {
        labelled.outputLabel(name, label);
      } else if (isNews
          && table.inputs().containsKey(name)
          && !study.inputLabels().containsKey(name)) {
        labelled.inputLabel(name, label);
      }
    }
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
    GivenRuns rows =
        new GivenRuns(runs.inputs(), Layout.given(runs.unit()), outputs, runs.furtherRuns());
    Lease lease = registry.lease();
    try (StudyThreads threads = new StudyThreads(settings, lease::check)) {
      threads.checkpoint();
      return lease.guard(
          () -> {
            TableEstimator estimator = new TableEstimator(rows, settings, registry, threads);
            Estimates estimates =
                estimator.asFarAsPossible(joint, new Spread(isDesign, runs.wider()), lease);
            Optional<Warning> crowded =
                guessed || isDesign ? Optional.empty() : CrowdedRows.find(estimates.draft());
            if (crowded.isPresent()) {
              estimates = estimator.asFarAsPossible(joint, new Spread(true, Map.of()), lease);
              estimates.draft().warnings().add(crowded.get());
            }
            Draft draft = estimates.draft();
            if (guessed || joint.estimated()) {
              Draft averages = estimator.averages(runs.study()).draft();
              draft.correct(
                  new GuessedDistributions(
                      averages, runs.draws(), guessed && !joint.followTheStudy()));
            }
            if (!chosen) {
              draft.correct(MainDirection.of(draft.scope().study(), draft.runs().first()));
            }
            return Seal.of(
                draft.from(new Draft.Origin(guessed || joint.estimated(), runs.wider())),
                RunFacts.of(started, outputs, runs.repeats().size()),
                estimates.questions(),
                settings);
          });
    }
  }

  private static boolean isSteered(Study study, Lease lease) {
    return Stream.concat(
            study.questions().keySet().stream().map(id -> lease.get(Question.class, id)),
            study.sampler().stream().map(sampler -> lease.get(Sampler.class, sampler.id())))
        .anyMatch(AdaptiveMethod.class::isInstance);
  }

  private static boolean allowsDependence(Study study, Lease lease) {
    return allow(SurrogateFitter.class, study.surrogate().stream(), lease)
        && allow(ControlVariateStrategy.class, study.strategy().stream(), lease)
        && allow(SensitivityAnalyser.class, study.sensitivities().stream(), lease)
        && !lease.ids(CopulaFamily.class).isEmpty();
  }

  private static boolean allow(
      Class<? extends Provider> kind, Stream<Selection> named, Lease lease) {
    return named.allMatch(
        own -> lease.get(kind, own.id(), Scope.key(kind)).allowsDependentInputs());
  }
}

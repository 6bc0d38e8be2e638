package org.quadrille.engine;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Exporter;
import org.quadrille.api.compare.Comparison;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Provider;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Setting;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import org.quadrille.compare.Comparisons;
import org.quadrille.engine.drive.PlannedStudy;
import org.quadrille.engine.evaluate.ClusterJobs;
import org.quadrille.engine.inputs.InstalledDistributions;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.predict.RestoredModel;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.table.MeasurementTable;
import org.quadrille.engine.table.TableAnalysis;
import org.quadrille.formats.study.StudyFile;

/** Quadrille on the providers of a registry. */
public sealed class Engine implements Quadrille permits ClassPathQuadrille {
  private final ProviderRegistry registry;

  /** An engine on a registry, whose providers may come and go. */
  public Engine(ProviderRegistry registry) {
    this.registry = registry;
  }

  @Override
  public Result run(Study study, RunSettings settings) {
    return answer(study, settings.withDiagnostics(false)).result();
  }

  @Override
  public List<InstalledProvider> providers() {
    return registry.installed();
  }

  @Override
  public Quadrille with(Provider provider) {
    return new Engine(registry.with(provider));
  }

  @Override
  public Study read(Path file, Setting... settings) {
    return StudyFile.read(file, List.of(settings), new InstalledDistributions(registry)).study();
  }

  @Override
  public Plan plan(Study study, RunSettings settings) {
    return PlannedStudy.of(study, settings, registry::lease);
  }

  @Override
  public Plan planPoints(Study study, RunSettings settings) {
    return Scope.located(
        study, () -> PlannedStudy.ofPoints(study, List.of(), settings, registry::lease));
  }

  @Override
  public CompletableFuture<Answer> start(Study study, RunSettings settings) {
    CompletableFuture<Answer> future = new CompletableFuture<>();
    RunSettings watched =
        settings.withCancellation(() -> future.isDone() || settings.cancelled().getAsBoolean());
    Thread thread =
        new Thread(
            () -> {
              try {
                future.complete(answer(study, watched));
              } catch (RuntimeException | Error ended) {
                future.completeExceptionally(ended);
              }
            },
            "quadrille-study");
    thread.start();
    return future;
  }

  @Override
  public int cancelJobs(Study study, RunSettings settings) {
    return Scope.located(
        study, () -> registry.guarded(lease -> ClusterJobs.cancel(study, settings, lease)));
  }

  @Override
  public Answer analyze(Table table, Study study, RunSettings settings) {
    return Scope.located(study, () -> TableAnalysis.declared(table, study, settings, registry));
  }

  @Override
  public Answer analyze(Table table, RunSettings settings, Setting... study) {
    return TableAnalysis.assumed(table, List.of(study), settings, registry);
  }

  @Override
  public Study fit(Table measurements, String... columns) {
    String text = MeasurementTable.fit(measurements, List.of(columns));
    return StudyFile.parse(Path.of("fit"), text, List.of(), new InstalledDistributions(registry))
        .study();
  }

  @Override
  public FittedModel fitted(Answer answer) {
    if (answer.surrogate().isEmpty()) {
      throw new InvalidStudyException(
          "this answer has no surrogate that can predict; give its study one, such as `auto`");
    }
    return RestoredModel.of(answer.surrogate().get(), registry);
  }

  @Override
  public FittedModel fitted(Path saved) {
    return RestoredModel.read(saved, registry);
  }

  @Override
  public ComparisonResult compare(Comparison comparison, RunSettings settings) {
    return Comparisons.run(this, comparison, settings);
  }

  @Override
  public Map<String, String> exporters() {
    Map<String, String> files = new LinkedHashMap<>();
    for (String id : registry.lease().ids(Exporter.class)) {
      files.put(id, registry.guarded(lease -> lease.get(Exporter.class, id).fileName()));
    }
    return files;
  }

  @Override
  public List<String> files(Study study) {
    return study.questions().keySet().stream()
        .flatMap(id -> registry.guarded(lease -> lease.get(Question.class, id).files()).stream())
        .toList();
  }

  @Override
  public void export(Answer answer, String exporter, Writer writer) throws IOException {
    export(exporter, found -> found.write(answer, writer));
  }

  @Override
  public void export(ComparisonResult comparison, String exporter, Writer writer)
      throws IOException {
    export(exporter, found -> found.write(comparison, writer));
  }

  private void export(String id, Writing writing) throws IOException {
    Optional<IOException> failure =
        registry.guarded(
            lease -> {
              try {
                writing.with(lease.get(Exporter.class, id));
                return Optional.empty();
              } catch (IOException e) {
                return Optional.of(e);
              }
            });
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  private interface Writing {
    void with(Exporter exporter) throws IOException;
  }
}

package org.quadrille.engine.evaluate;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.ExternalProgram;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.Runs;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.formats.text.Wording;

/** One of a study's approximations, open. Whatever it has to say, it says under its own name. */
public final class OpenApproximation implements AutoCloseable {
  private static final String OUTPUTS = "outputs";

  private final Approximation approximation;
  private final ModelRuns runs;
  private long made;
  private long failed;

  private OpenApproximation(Approximation approximation, ModelRuns runs) {
    this.approximation = approximation;
    this.runs = runs;
  }

  /**
   * Opens it as the model of a study of its own, with its own store and the runs that the budget
   * buys of it.
   *
   * @param model the study's model, whose outputs it must give
   */
  static OpenApproximation of(
      Approximation approximation,
      Study study,
      Model model,
      RunSettings given,
      Lease lease,
      Workers workers) {
    RunSettings settings =
        given
            .directory()
            .map(directory -> given.withDirectory(folder(directory, approximation)))
            .orElse(given)
            .withNotes(note -> given.notes().accept(said(approximation, note)));
    try {
      StudyBuilder own = study.toBuilder().runs(study.runsAt(approximation.cost()));
      Optional<Selection> type =
          approximation.type().map(table -> withOutputs(table, model, lease));
      Model opened =
          type.map(table -> ModelRuns.provide(study, table, List.of(), settings, lease))
              .or(approximation::model)
              .orElseThrow();
      type.ifPresentOrElse(own::model, () -> own.model(opened));
      Optional<Selection> shared =
          study.executor().filter(any -> opened instanceof ExternalProgram);
      own.executor(approximation.executor().or(() -> shared).orElse(null));
      ModelRuns runs = ModelRuns.of(own.build(), opened, settings, lease, workers);
      requireOutputs(runs, model.outputs());
      return new OpenApproximation(approximation, runs);
    } catch (InvalidStudyException mistake) {
      throw atOwnKey(approximation, mistake);
    } catch (StudyFailedException failure) {
      throw new StudyFailedException(said(approximation, failure.getMessage()), failure);
    }
  }

  /** Each has a store of its own, so that editing it loses no other model's run. */
  static Path folder(Path directory, Approximation approximation) {
    return directory
        .resolve("approximations")
        .resolve(
            URLEncoder.encode(approximation.name(), StandardCharsets.UTF_8)
                .replace(".", "%2E")
                .replace("*", "%2A"));
  }

  /** What the study says of it. */
  public Approximation approximation() {
    return approximation;
  }

  /** One run outside the design. */
  public Trial trial(double[][] point) {
    return ModelRuns.with(named(() -> runs.trial(point)), warnings());
  }

  /** What its model has to say, and how many of its runs failed. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    runs.warnings()
        .forEach(own -> warnings.add(new Warning(own.code(), said(approximation, own.message()))));
    if (failed > 0) {
      String message =
          failed
              + " of its "
              + made
              + " runs failed. They count in the budget, and the intervals are wider for them"
              + runs.failureReason().map(reason -> "; the first: " + reason).orElse("");
      warnings.add(new Warning("failed-runs", said(approximation, message)));
    }
    return warnings;
  }

  @Override
  public void close() {
    runs.close();
  }

  /** Its evaluator, whose runs move the study's progress by their cost. */
  Evaluator evaluator(Scope scope, List<String> outputs, ProgressMeter progress) {
    return new Evaluator(
        scope,
        runs,
        outputs,
        false,
        this::count,
        progress.part("running `" + approximation.name() + "`", approximation.cost()));
  }

  /** Does some work with its model, and names it if that fails. */
  <T> T named(Supplier<T> work) {
    try {
      return work.get();
    } catch (StudyFailedException failure) {
      throw new StudyFailedException(said(approximation, failure.getMessage()), failure);
    }
  }

  private void count(Runs block) {
    made += block.size();
    failed += Columns.failedRows(block.outputs()).cardinality();
  }

  /** A table that names no outputs has the model's. */
  private static Selection withOutputs(Selection type, Model model, Lease lease) {
    Descriptor provider =
        lease.get(ModelProvider.class, type.id(), List.of("model", "type")).descriptor();
    boolean takesOutputs =
        provider.options().stream().anyMatch(option -> option.name().equals(OUTPUTS));
    if (!takesOutputs || type.options().containsKey(OUTPUTS)) {
      return type;
    }
    Map<String, String> seriesOf = new HashMap<>();
    model.series().forEach((name, all) -> all.forEach(element -> seriesOf.put(element, name)));
    Stream<String> names = model.outputs().stream().map(name -> seriesOf.getOrDefault(name, name));
    return type.with(OUTPUTS, names.distinct().toList());
  }

  private static void requireOutputs(ModelRuns runs, List<String> outputs) {
    Set<String> lacking = new LinkedHashSet<>(outputs);
    runs.model().columns().forEach(lacking::remove);
    if (!lacking.isEmpty()) {
      runs.close();
      throw new InvalidStudyException(
          List.of("model", OUTPUTS),
          "it does not give "
              + Wording.list(lacking)
              + "; an approximation needs every output of the model");
    }
  }

  /** A model's provider knows only the table {@code [model]}. */
  private static InvalidStudyException atOwnKey(
      Approximation approximation, InvalidStudyException mistake) {
    List<String> given = mistake.key();
    List<String> key = new ArrayList<>(List.of("approximations", approximation.name()));
    if (given.indexOf("model") == 0) {
      key.addAll(given.subList(1, given.size()));
    } else if (given.indexOf("executor") == 0 && approximation.executor().isPresent()) {
      key.addAll(given);
    }
    return new InvalidStudyException(key, said(approximation, mistake.getMessage()));
  }

  private static String said(Approximation approximation, String message) {
    return "the approximation "
        + Wording.quoted(approximation.name())
        + ": "
        + message
            .replace("[model", "[approximations." + approximation.name())
            .replace(
                RunFolders.IN_OUT_FOLDER,
                " in " + folder(Path.of(""), approximation) + " of the out folder");
  }
}

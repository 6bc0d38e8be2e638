package org.quadrille.engine.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.engine.outcome.Trial;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;

/** A study's open model, which turns points into runs. */
public final class ModelRuns implements AutoCloseable {
  private final Study study;
  private final Model model;
  private final Workers workers;
  private final AtomicReference<@Nullable Failure> firstFailure = new AtomicReference<>();

  private ModelRuns(Study study, Model model, Workers workers) {
    this.study = study;
    this.model = model;
    this.workers = workers;
  }

  /** The study with a seed: its own, or a new one that is short enough to type. */
  public static Study seeded(Study study, RunSettings settings, Lease lease) {
    return study.seed().isPresent()
        ? study
        : study.toBuilder().seed(ThreadLocalRandom.current().nextInt(1, 1_000_000_000)).build();
  }

  /**
   * Opens the study's model, if it has one. No run is made and no file written.
   *
   * @param columns what the surrogate needs of each run besides the outputs
   */
  public static Optional<ModelRuns> open(
      Study study, List<String> columns, RunSettings settings, Lease lease, Workers workers) {
    return study
        .model()
        .or(
            () ->
                study
                    .modelType()
                    .map(
                        type -> {
                          ModelProvider provider =
                              lease.get(ModelProvider.class, type.id(), List.of("model", "type"));
                          Options options =
                              Options.of(provider.descriptor(), type.options(), List.of("model"));
                          return provider.open(
                              new ModelRequest(study, options, columns, settings, lease));
                        }))
        .map(model -> new ModelRuns(study, model, workers));
  }

  /** The model. */
  public Model model() {
    return model;
  }

  /** Whether {@link #evaluate} may be called from several threads at once. */
  public boolean isConcurrent() {
    return model instanceof BlockModel;
  }

  /** Whether a run is better made again than remembered. */
  public boolean isCheap() {
    return model instanceof BlockModel block && block.isCheap();
  }

  /** How many of the successful runs came from the run store. */
  public long reused() {
    return 0;
  }

  /** Why the first failed run failed, if that is known. */
  public Optional<String> failureReason() {
    return Optional.ofNullable(firstFailure.get()).map(Failure::reason);
  }

  /**
   * Makes some runs.
   *
   * @param first the number of the first one in the study, from 0
   * @param inputs a column for each of the study's inputs
   * @return a column for each of the model's; not finite where a run failed
   */
  public double[][] evaluate(long first, double[][] inputs, ProgressMeter progress) {
    if (!(model instanceof BlockModel block)) {
      throw new InvalidStudyException(List.of("model"), "the model must be a BlockModel");
    }
    int size = inputs[0].length;
    int batch = Math.max(1, block.batchSize());
    if (batch >= size) {
      return evaluateBatch(block, first, inputs, progress);
    }
    double[][] columns = new double[model.columns().size()][size];
    workers.forEach(
        (size + batch - 1) / batch,
        task -> {
          int from = task * batch;
          double[][] part =
              evaluateBatch(
                  block,
                  first + from,
                  Columns.range(inputs, from, Math.min(size, from + batch)),
                  progress);
          for (int j = 0; j < columns.length; j++) {
            System.arraycopy(part[j], 0, columns[j], from, part[j].length);
          }
        });
    return columns;
  }

  /** Makes one run outside the design; the point has a column of one value for each input. */
  public Trial trial(double[][] point) {
    long started = System.nanoTime();
    double[][] columns = evaluate(0, point, new ProgressMeter(ignored -> {}, 1));
    double seconds = (double) (System.nanoTime() - started) / 1e9;
    return new Trial(
        byName(study.inputs().stream().map(Input::name).toList(), point),
        byName(model.outputs(), columns),
        seconds,
        failureReason());
  }

  @Override
  public void close() {
    if (study.model().isEmpty()) {
      model.close();
    }
  }

  private double[][] evaluateBatch(
      BlockModel block, long first, double[][] inputs, ProgressMeter progress) {
    int size = inputs[0].length;
    int width = model.columns().size();
    double[][] columns;
    try {
      columns = block.evaluate(inputs);
    } catch (StudyFailedException | StudyCancelledException stop) {
      throw stop;
    } catch (RuntimeException thrown) {
      firstFailure.updateAndGet(
          known ->
              known != null && known.run < first
                  ? known
                  : new Failure(first, "the model threw " + thrown));
      columns = new double[width][size];
      Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
    }
    if (columns.length != width
        || Arrays.stream(columns).anyMatch(column -> column.length != size)) {
      throw new StudyFailedException(
          "the model must give "
              + width
              + " column(s) of "
              + size
              + " value(s): one column for each output");
    }
    progress.ran(size);
    return columns;
  }

  private static Map<String, Double> byName(List<String> names, double[][] run) {
    Map<String, Double> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, run[values.size()][0]));
    return values;
  }

  private record Failure(long run, String reason) {}
}

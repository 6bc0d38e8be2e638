package org.quadrille.engine.evaluate;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Model;
import org.quadrille.api.model.ModelProvider;
import org.quadrille.api.model.ModelRequest;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.Runs;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.schedule.ProgressMeter;

/** A study's open model, which turns points into runs. */
public abstract sealed class ModelRuns implements AutoCloseable permits BlockRuns, SimulatorRuns {
  final Study study;
  private final Model model;
  private final AtomicReference<@Nullable Failure> firstFailure = new AtomicReference<>();

  private record Failure(long run, String reason) {}

  ModelRuns(Study study, Model model) {
    this.study = study;
    this.model = model;
  }

  /**
   * The study with a seed: its own, the first of its run store, or a new one that is short enough
   * to type.
   */
  public static Study seeded(Study study, RunSettings settings, Lease lease) {
    if (study.seed().isPresent()) {
      return study;
    }
    long drawn = ThreadLocalRandom.current().nextInt(1, 1_000_000_000);
    return study.toBuilder().seed(StoredRuns.firstSeed(drawn, settings, lease)).build();
  }

  /**
   * Opens the study's model, if it has one. No run is made and no file written.
   *
   * @param columns what the surrogate needs of each run besides the outputs
   */
  public static Optional<ModelRuns> open(
      Study study, List<String> columns, RunSettings settings, Lease lease, Workers workers) {
    return study
        .modelType()
        .map(type -> provide(study, type, columns, settings, lease))
        .or(study::model)
        .map(model -> of(study, model, settings, lease, workers));
  }

  /** The model of a provider, for a study whose own model may be another. */
  static Model provide(
      Study study, Selection type, List<String> columns, RunSettings settings, Lease lease) {
    ModelProvider provider = lease.get(ModelProvider.class, type.id(), List.of("model", "type"));
    Options options = Options.of(provider.descriptor(), type.options(), List.of("model"));
    return provider.open(new ModelRequest(study, options, columns, settings, lease));
  }

  /** The runs of a model. One that a provider gave is closed if they are refused. */
  static ModelRuns of(
      Study study, Model model, RunSettings settings, Lease lease, Workers workers) {
    try {
      return ofKind(study, model, settings, lease, workers);
    } catch (RuntimeException e) {
      if (study.model().isEmpty()) {
        model.close();
      }
      throw e;
    }
  }

  private static ModelRuns ofKind(
      Study study, Model model, RunSettings settings, Lease lease, Workers workers) {
    if (model instanceof Simulator simulator) {
      return new SimulatorRuns(study, simulator, settings, lease, workers);
    } else if (!(model instanceof BlockModel)) {
      throw new InvalidStudyException(
          List.of("model"), "the model must be a BlockModel or a Simulator");
    } else if (!LocalExecutor.isChosen(study)) {
      throw new InvalidStudyException(
          List.of("executor"),
          "this model is computed in Quadrille's own process; remove [executor]");
    }
    BlockModel function = (BlockModel) model;
    if (settings.directory().isEmpty() || study.model().isEmpty()) {
      return new BlockRuns(study, function, workers, false);
    } else if (study.modelVersion().isEmpty()) {
      return new BlockRuns(study, function, workers, !function.isCheap());
    }
    Simulator stored = new StoredFunction(function, study.modelVersion().get(), settings.threads());
    return new SimulatorRuns(study, stored, settings, lease, workers);
  }

  /** The model. */
  public final Model model() {
    return model;
  }

  /** Whether {@link #evaluate} may be called from several threads at once. */
  public final boolean isConcurrent() {
    return model instanceof BlockModel && !(model instanceof Simulator);
  }

  /** Whether a run is better made again than remembered. */
  public final boolean isCheap() {
    return isConcurrent() && ((BlockModel) model).isCheap();
  }

  /** Whether a run depends on its seed. */
  public final boolean takesSeed() {
    double[] point = new double[study.inputs().size()];
    return model instanceof Simulator simulator
        && !simulator
            .variant(new Run(1, 1, point, Path.of("")))
            .equals(simulator.variant(new Run(1, 2, point, Path.of(""))));
  }

  /** Whether its runs are kept in a store. */
  public boolean storesRuns() {
    return false;
  }

  /** How many of some consecutive runs the store holds, from the number {@code first} on. */
  public long stored(long first, double[][] points) {
    return 0;
  }

  /**
   * Offers the stored runs that were not asked for, unless the store holds all of these points.
   *
   * @param first the number that the first of the points has in the study, from 0
   * @return whether they were taken
   */
  boolean offerStored(long first, double[][] points, Predicate<Runs> taker) {
    return false;
  }

  /** How many of the successful runs came from the run store. */
  public long reused() {
    return 0;
  }

  /** What the model has to say of its runs so far. */
  public List<Warning> warnings() {
    return List.of();
  }

  /** Why the first failed run failed, if that is known. */
  public final Optional<String> failureReason() {
    return Optional.ofNullable(firstFailure.get()).map(Failure::reason);
  }

  /**
   * Makes some runs.
   *
   * @param first the number of the first one in the study, from 0
   * @param inputs a column for each of the study's inputs
   * @return a column for each of the model's; not finite where a run failed
   */
  public abstract double[][] evaluate(long first, double[][] inputs, ProgressMeter progress);

  /** Makes one run outside the design; the point has a column of one value for each input. */
  public abstract Trial trial(double[][] point);

  @Override
  public void close() {
    if (study.model().isEmpty()) {
      model.close();
    }
  }

  /** Notes a failure. The first in the design's order counts, whichever ended first. */
  final void failed(long run, String reason) {
    firstFailure.updateAndGet(
        known -> known != null && known.run < run ? known : new Failure(run, reason));
  }

  /** The trial that began at a time and has just ended. */
  final Trial ended(
      long started,
      double[][] point,
      double[][] columns,
      Optional<Path> folder,
      OptionalInt parallel) {
    return new Trial(
        byName(study.inputs().stream().map(Input::name).toList(), point),
        byName(model.outputs(), columns),
        (double) (System.nanoTime() - started) / 1e9,
        failureReason(),
        folder,
        parallel,
        warnings());
  }

  /** A trial with other warnings. */
  public static Trial with(Trial own, List<Warning> warnings) {
    return new Trial(
        own.inputs(),
        own.outputs(),
        own.seconds(),
        own.failure(),
        own.folder(),
        own.parallel(),
        warnings);
  }

  private static Map<String, Double> byName(List<String> names, double[][] run) {
    Map<String, Double> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, run[values.size()][0]));
    return values;
  }
}

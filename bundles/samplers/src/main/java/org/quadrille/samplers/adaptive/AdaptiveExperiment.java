package org.quadrille.samplers.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.method.Design;
import org.quadrille.api.model.Runs;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.NearestRuns;

/**
 * Draws each batch from the inputs' distribution, tilted towards where the fit so far is unsure.
 * The batches do not depend on a budget that is large enough, so a larger one reuses a smaller
 * one's runs.
 *
 * <p>All runs together are a draw from the mixture of those densities, which gives their weights
 * (Veach and Guibas, "Optimally combining sampling techniques for Monte Carlo rendering").
 */
final class AdaptiveExperiment implements Experiment {
  private static final int LEAST_BATCH = 4;
  private static final int LEAST_FIRST_RUNS = 16;

  private final ExperimentContext context;
  private final Design sobol;
  private final List<Stage> stages = new ArrayList<>();
  private double[][] inputs;
  private double[][] outputs;
  private int sobolRuns;

  /** The density of the batch that was last asked for; nothing for the inputs' own. */
  private Optional<SamplingDensity> asked = Optional.empty();

  /** So many runs came from a tilted density. */
  private record Stage(SamplingDensity density, int runs) {}

  AdaptiveExperiment(ExperimentContext context, Design sobol) {
    this.context = context;
    this.sobol = sobol;
    inputs = new double[context.setup().dimension()][0];
    outputs = new double[context.outputs().size()][0];
  }

  @Override
  public Optional<Batch> ask() {
    int left = (int) context.remaining();
    if (left < 1) {
      return Optional.empty();
    }
    int lacking = firstRuns(size() + left) - size();
    int stated = context.setup().options().find(AdaptiveSampler.BATCH).orElse(0);
    // A stated batch is always filled, so a few first runs that are still lacking are passed over.
    boolean isFirst = lacking > 0 && (lacking >= stated || size() < LEAST_FIRST_RUNS);
    int count =
        Math.min(left, isFirst ? Math.max(lacking, stated) : stated > 0 ? stated : batch(left));
    long seed = Seeds.derive(context.setup().seed(), size());
    asked =
        isFirst
            ? Optional.empty()
            : SamplingDensity.of(
                context,
                ErrorVariance.of(context, inputs, outputs, weights()),
                NearestRuns.of(inputs),
                count,
                seed);
    return Optional.of(
        asked
            .map(density -> Batch.at(density.draw()))
            .orElseGet(() -> context.sample(sobol, sobolRuns, (long) sobolRuns + count)));
  }

  /** A last few runs are not worth a fit of their own. */
  private int batch(int left) {
    int quarter = Math.max(LEAST_BATCH, size() / 4);
    return left < quarter + quarter / 2 ? left : quarter;
  }

  /** A power of two that is enough for a first fit, and at most half of all the runs. */
  private int firstRuns(int all) {
    int enough = Integer.highestOneBit(16 * context.setup().dimension() + 48);
    return Math.min(enough, Math.max(all / 2, Math.min(all, LEAST_FIRST_RUNS)));
  }

  @Override
  public void tell(Runs runs) {
    add(runs, asked.isPresent() ? runs.size() : 0);
    sobolRuns += asked.isPresent() ? 0 : runs.size();
  }

  /**
   * Stored runs that go on with the Sobol' points are fair, and so are any before the first fit.
   * The others count as the batch that they replace, as they were on another processor.
   */
  @Override
  public boolean adopt(Runs stored) {
    List<double[]> points = List.of(Matrices.transpose(stored.inputs()));
    int fair = 0;
    while (sobolRuns + fair < sobol.size() && contains(points, sobolPoint(sobolRuns + fair))) {
      fair++;
    }
    sobolRuns += fair;
    add(stored, asked.isPresent() ? stored.size() - fair : 0);
    return true;
  }

  private double[] sobolPoint(long number) {
    return Matrices.transpose(context.sample(sobol, number, number + 1).points().get(0, 1))[0];
  }

  private static boolean contains(List<double[]> points, double[] point) {
    return points.stream().anyMatch(other -> Arrays.equals(other, point));
  }

  @Override
  public Conclusion conclude() {
    return Conclusion.NONE.withWeights(weights());
  }

  private void add(Runs runs, int tilted) {
    inputs = Matrices.stack(List.of(inputs, runs.inputs()));
    outputs = Matrices.stack(List.of(outputs, runs.outputs()));
    if (tilted > 0) {
      stages.add(new Stage(asked.orElseThrow(), tilted));
    }
  }

  private int size() {
    return inputs[0].length;
  }

  private double[] weights() {
    double[] density = Vectors.filled(size(), size() - stages.stream().mapToInt(Stage::runs).sum());
    stages.forEach(stage -> Vectors.addScaled(density, stage.runs, stage.density.at(inputs)));
    return Arrays.stream(density).map(runs -> size() / runs).toArray();
  }
}

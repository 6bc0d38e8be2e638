package org.quadrille.engine.predict;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.quadrille.api.model.Runs;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * The saved runs as a sample of other distributions, by importance weights. Their out-of-sample
 * errors then tell how far off the surrogate is under those.
 *
 * @param weights for each run, the new density over the old
 */
record Reweighting(Runs runs, double[] weights) {
  /** The weighted runs must be worth this many. */
  private static final int LEAST_RUNS = 16;

  /**
   * By each changed input's ratio of densities; nothing if the runs are too few for so large a
   * change.
   *
   * @param moment the mean of a weight's square, under the old distributions
   */
  static Optional<Reweighting> of(
      SavedStudy saved, Map<Integer, DoubleUnaryOperator> ratios, double moment) {
    if (!(saved.learnt() >= LEAST_RUNS * moment) || !saved.hasRuns()) {
      return Optional.empty();
    }
    Runs runs = saved.runs();
    double[] weights = Vectors.filled(runs.size(), 1);
    ratios.forEach(
        (j, ratio) ->
            Arrays.setAll(weights, i -> weights[i] * ratio.applyAsDouble(runs.inputs()[j][i])));
    return Optional.of(new Reweighting(runs, weights)).filter(own -> Columns.allFinite(weights));
  }

  /**
   * An output's errors with these weights. An error's run is known by its value, so nothing comes
   * of ties or of noise.
   */
  Optional<OutOfSample> of(int column, RestoredOutput output) {
    if (output.validation().isEmpty()
        || output.noise().isPresent()
        || column >= runs.outputs().length) {
      return Optional.empty();
    }
    Map<Double, Double> byValue = new HashMap<>();
    for (int i = 0; i < Math.min(weights.length, runs.outputs()[column].length); i++) {
      byValue.merge(
          runs.outputs()[column][i],
          weights[i],
          (one, other) -> one.equals(other) ? one : Double.NaN);
    }
    OutOfSample errors = output.errors();
    double[] own =
        Vectors.product(
            errors.weights(),
            Arrays.stream(errors.values()).map(y -> byValue.getOrDefault(y, Double.NaN)).toArray());
    boolean enough = Math.pow(Vectors.sum(own), 2) > LEAST_RUNS * Vectors.dot(own, own);
    return enough ? Optional.of(errors.weighted(own)) : Optional.empty();
  }
}

package org.quadrille.surrogates.network.training;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;

/**
 * A Gaussian prior on each weight, which the evidence sets (MacKay, "Bayesian interpolation"). Each
 * has a variance of its own, so those that the runs do not need fall to 0 and are pruned (Tipping,
 * "Sparse Bayesian learning and the relevance vector machine"). A model's few true terms remain.
 */
final class WeightDecay {
  private static final double FIRST = 0.05;
  private static final double LEAST = 1e-9;

  /** The decay falls by at most this factor at a time, so that a fit sharpens gradually. */
  private static final double FASTEST_FALL = 2;

  /** As how many observations the common variance counts in that of one weight. */
  private static final double POOLING = 0.03;

  /** So many updates pass before weights get variances of their own, and before any is pruned. */
  private static final int COMMON_UPDATES = 2;

  private static final int UNPRUNED_UPDATES = 5;

  /** A weight is pruned when the runs determine less of it than this, and it is near 0. */
  private static final double UNDETERMINED = 0.02;

  private int[] free;
  private double[] decays;
  private double common = FIRST;
  private int updates;

  WeightDecay(int weights) {
    free = IntStream.range(0, weights).toArray();
    decays = Vectors.filled(weights, FIRST);
  }

  /** The positions of the weights that are not pruned. */
  int[] free() {
    return free;
  }

  /** For each of those, the noise's variance over the weight's. */
  double[] decays() {
    return decays;
  }

  double common() {
    return common;
  }

  double penalty(double[] weights) {
    double[] own = Vectors.pick(weights, free);
    return Vectors.dot(decays, Vectors.product(own, own));
  }

  /**
   * Takes one step of MacKay's fixed-point iteration, and sets the weights that it prunes to 0.
   *
   * @param variances the diagonal of (JᵀJ + decays)⁻¹
   */
  void update(double[] weights, double[] variances, double squaredError, int runs) {
    double[] own = Vectors.pick(weights, free);
    double[] determined = new double[own.length];
    Arrays.setAll(determined, k -> Math.max(0, 1 - decays[k] * variances[k]));
    double parameters = Vectors.sum(determined);
    double variance = Vectors.dot(own, own) / parameters;
    if (!(variance > 1e-100 && Double.isFinite(variance))) {
      return;
    }
    double noise = squaredError / Math.max(1, runs - parameters);
    common = Math.max(noise / variance, Math.max(common / FASTEST_FALL, LEAST));
    updates++;
    // On mere noise the runs determine nothing, and a network still needs one weight.
    double largest = Arrays.stream(own).map(Math::abs).max().orElseThrow();
    IntStream.Builder kept = IntStream.builder();
    for (int k = 0; k < own.length; k++) {
      double size = own[k] * own[k] / variance;
      decays[k] =
          updates <= COMMON_UPDATES
              ? common
              : common * (determined[k] + POOLING) / (size + POOLING);
      if (updates > UNPRUNED_UPDATES
          && determined[k] < UNDETERMINED
          && size < 1e-3
          && Math.abs(own[k]) < largest) {
        weights[free[k]] = 0;
      } else {
        kept.add(k);
      }
    }
    int[] positions = kept.build().toArray();
    decays = Vectors.pick(decays, positions);
    free = Arrays.stream(positions).map(k -> free[k]).toArray();
  }
}

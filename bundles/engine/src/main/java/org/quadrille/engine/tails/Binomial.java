package org.quadrille.engine.tails;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.quadrille.api.result.Estimate;

/** Exact bounds for counts of independent runs. */
final class Binomial {
  private static final double ACCURACY = 1e-13;

  private Binomial() {}

  /** The Clopper-Pearson interval of a share that was seen in some trials. */
  static Estimate probability(double share, double trials, double confidence) {
    double hits = share * trials;
    double tail = (1 - confidence) / 2;
    return new Estimate(
        share,
        hits <= 0
            ? 0
            : new BetaDistribution(null, hits, trials - hits + 1, ACCURACY)
                .inverseCumulativeProbability(tail),
        hits >= trials
            ? 1
            : new BetaDistribution(null, hits + 1, trials - hits, ACCURACY)
                .inverseCumulativeProbability(1 - tail));
  }

  /** Between which shares of some trials those below a quantile will lie. */
  static Estimate shareBelow(double probability, int trials, double confidence) {
    BinomialDistribution count = new BinomialDistribution(null, trials, probability);
    double tail = (1 - confidence) / 2;
    return new Estimate(
        probability,
        (double) count.inverseCumulativeProbability(tail) / trials,
        (double) count.inverseCumulativeProbability(1 - tail) / trials);
  }
}

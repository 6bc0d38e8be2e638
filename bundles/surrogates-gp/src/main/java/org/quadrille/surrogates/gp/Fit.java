package org.quadrille.surrogates.gp;

import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;

/**
 * A Gaussian process with certain hyperparameters, given certain runs.
 *
 * @param nugget the variance of the noise over that of the kernel
 */
record Fit(
    Kernel kernel,
    Metric metric,
    double nugget,
    Sample runs,
    Posterior posterior,
    Workers workers) {
  /** In more dimensions than this, a few features no longer stand for the kernel. */
  static final int MOST_LOW_RANK = 4;

  static final double MOST_NUGGET = 1e3;

  /** Conditions on the runs, with a larger nugget if round-off asks for one. */
  static Fit of(Kernel kernel, Metric metric, double nugget, Sample runs, Workers workers) {
    workers.checkpoint();
    boolean isLowRank =
        kernel == Kernel.SQUARED_EXPONENTIAL
            && metric.isReduced()
            && metric.rank() <= MOST_LOW_RANK;
    Sample embedded = new Sample(metric.embed(runs.x()), runs.y());
    double least = isLowRank ? LowRankPosterior.LEAST_NUGGET : DensePosterior.LEAST_NUGGET;
    for (double tried = Math.max(least, Math.min(nugget, MOST_NUGGET));
        tried <= MOST_NUGGET;
        tried *= 10) {
      Optional<Posterior> posterior =
          isLowRank
              ? LowRankPosterior.of(embedded, tried, workers)
              : DensePosterior.of(kernel, embedded, tried, workers);
      if (posterior.isPresent()) {
        return new Fit(kernel, metric, tried, runs, posterior.get(), workers);
      }
    }
    throw new InvalidStudyException("`gp` cannot fit these runs: the kernel's matrix is singular");
  }

  Fit with(Metric other, double otherNugget) {
    return of(kernel, other, otherNugget, runs, workers);
  }

  Learnt learnt() {
    return new Learnt(metric, nugget, noise());
  }

  double cost() {
    return posterior.cost();
  }

  /** The variance of the noise, as a share of the output's. */
  double noise() {
    return nugget * posterior.variance();
  }

  /** The runs less the posterior mean. */
  double[] residuals() {
    double[] residuals = posterior.duals().clone();
    Vectors.scale(residuals, nugget);
    return residuals;
  }
}

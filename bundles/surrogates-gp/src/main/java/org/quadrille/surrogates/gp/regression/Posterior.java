package org.quadrille.surrogates.gp.regression;

import java.util.List;

/**
 * A Gaussian process given some runs. The prior has a free constant and the covariance σ²K, where K
 * is the kernel's matrix plus a nugget. With P the precision that is left after the constant, the
 * dual weights are α = Py, and σ² is at its best value, yᵀα / (n - 1).
 */
public interface Posterior {
  /** The negative restricted log-likelihood, less a term that depends on n alone. */
  double cost();

  /** The ordinary log-likelihood, at the fitted constant and σ². */
  double logLikelihood();

  /** σ². */
  double variance();

  /** α. */
  double[] duals();

  /** Pv. */
  double[] precision(double[] vector);

  /** The derivatives by the logarithm of the nugget, which come last, and by some moves. */
  Slopes slopes(List<Metric.Move> moves);

  /** The posterior mean, Cai et al., eq. 5. */
  KernelSum mean();

  /** The posterior variance of the integral: eq. 10, and the constant's share. */
  double integralVariance(KernelMeans means);

  /**
   * The likelihood counts this much noise, as a share of the output's variance, beside what the
   * runs show. Otherwise an exact fit at the least nugget would gain by a small σ², and so by
   * lengths that are too short to reach into the tails.
   */
  double leastNoise();

  /**
   * Derivatives by some parameters.
   *
   * @param gradient those of the cost
   * @param images those of K, each times α
   */
  record Slopes(double[] gradient, double[][] images) {}

  /** σ² from yᵀPy, and from the least noise over the nugget. */
  static double varianceFrom(double quadraticForm, int runs, double least) {
    return quadraticForm / Math.max(1, runs - 1) + least;
  }

  /** The log-likelihood from σ² and the logarithm of K's determinant. */
  static double logLikelihoodFrom(double variance, double logDeterminant, int runs) {
    return -0.5 * (runs - 1 + logDeterminant + runs * Math.log(2 * Math.PI * variance));
  }
}

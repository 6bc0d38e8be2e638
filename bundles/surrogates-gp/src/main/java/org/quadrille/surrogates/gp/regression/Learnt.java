package org.quadrille.surrogates.gp.regression;

/**
 * The hyperparameters of a fit.
 *
 * @param noise the variance of the noise, as a share of the output's
 */
public record Learnt(Kernel kernel, Metric metric, double nugget, double noise) {
  /** A subspace that leaves more than this share of the variance as noise misses something. */
  private static final double MOST_EXACT_NOISE = 1e-4;

  /** Whether the fit leaves next to nothing unexplained. */
  public boolean isExact() {
    return noise <= MOST_EXACT_NOISE;
  }
}

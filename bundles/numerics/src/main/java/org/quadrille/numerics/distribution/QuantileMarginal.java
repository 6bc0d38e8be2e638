package org.quadrille.numerics.distribution;

import org.quadrille.api.study.Distribution;

/** A continuous distribution of which only the quantile function is known. */
record QuantileMarginal(Distribution.Custom distribution) implements Marginal {
  /** A normal tail underflows soon after this score. */
  private static final double LAST_SCORE = 37.5;

  private static final int BISECTIONS = 58;
  private static final double STEP = 1e-4;

  @Override
  public double quantile(double u) {
    return distribution.quantile(u);
  }

  @Override
  public double upperQuantile(double q) {
    return distribution.upperQuantile(q);
  }

  @Override
  public double cdf(double x) {
    return StandardNormal.cdf(search(x));
  }

  @Override
  public double survival(double x) {
    return StandardNormal.cdf(-search(x));
  }

  /** By a central difference in the normal score, in which the quantile function is smoothest. */
  @Override
  public double density(double x) {
    if (x < low() || x > high()) {
      return 0;
    }
    double z = Math.max(-7, Math.min(7, search(x)));
    return 2 * STEP * StandardNormal.density(z) / (atScore(z + STEP) - atScore(z - STEP));
  }

  private double search(double x) {
    if (x >= high() || x <= low()) {
      return x >= high() ? 2 * LAST_SCORE : -2 * LAST_SCORE;
    }
    double below = -LAST_SCORE;
    double above = LAST_SCORE;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (below + above) / 2;
      if (atScore(middle) <= x) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return below;
  }
}

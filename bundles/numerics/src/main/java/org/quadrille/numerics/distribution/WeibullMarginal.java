package org.quadrille.numerics.distribution;

import org.apache.commons.math3.special.Gamma;

/** Weibull; with shape 1, exponential. */
record WeibullMarginal(double shape, double scale) implements Marginal {
  @Override
  public double quantile(double u) {
    return atHazard(0 - StrictMath.log1p(-u));
  }

  @Override
  public double upperQuantile(double q) {
    return atHazard(0 - StrictMath.log(q));
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : -StrictMath.expm1(-hazard(x));
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : StrictMath.exp(-hazard(x));
  }

  @Override
  public double density(double x) {
    double survival = survival(x);
    return x < 0 || survival == 0
        ? 0
        : shape / scale * StrictMath.pow(x / scale, shape - 1) * survival;
  }

  @Override
  public double mean() {
    return scale * StrictMath.exp(Gamma.logGamma(1 + 1 / shape));
  }

  @Override
  public double variance() {
    double logRatio = Gamma.logGamma(1 + 2 / shape) - 2 * Gamma.logGamma(1 + 1 / shape);
    return mean() * mean() * StrictMath.expm1(logRatio);
  }

  private double hazard(double x) {
    return StrictMath.pow(x / scale, shape);
  }

  private double atHazard(double hazard) {
    return scale * (shape == 1 ? hazard : StrictMath.pow(hazard, 1 / shape));
  }
}

package org.quadrille.numerics.distribution;

import org.apache.commons.math3.special.Gamma;

/** Gamma. Quantiles are sought in the logarithm, where the density is log-concave. */
record GammaMarginal(double shape, double scale, double logNorm) implements Marginal {
  /** Under this logarithm, the first term of the tail's series is exact. */
  private static final double TINY = -40;

  GammaMarginal(double shape, double scale) {
    this(shape, scale, Gamma.logGamma(shape));
  }

  @Override
  public double quantile(double u) {
    if (u > 0.5) {
      return upperQuantile(1 - u);
    } else if (u <= 0) {
      return 0;
    }
    double guess = guess(StandardNormal.quantile(u), u);
    return scale * StrictMath.exp(TailInversion.solve(this::logLower, this::logDensity, u, guess));
  }

  @Override
  public double upperQuantile(double q) {
    if (q > 0.5) {
      return quantile(1 - q);
    } else if (q <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double guess = guess(-StandardNormal.quantile(q), 1 - q);
    return scale
        * StrictMath.exp(-TailInversion.solve(t -> logUpper(-t), t -> logDensity(-t), q, -guess));
  }

  @Override
  public double cdf(double x) {
    if (x <= 0 || Double.isInfinite(x / scale)) {
      return x <= 0 ? 0 : 1;
    }
    return Gamma.regularizedGammaP(shape, x / scale);
  }

  @Override
  public double survival(double x) {
    if (x <= 0 || Double.isInfinite(x / scale)) {
      return x <= 0 ? 1 : 0;
    }
    return Gamma.regularizedGammaQ(shape, x / scale);
  }

  @Override
  public double density(double x) {
    if (x == 0) {
      return StrictMath.pow(0, shape - 1) / scale;
    }
    return x < 0 || Double.isInfinite(x)
        ? 0
        : StrictMath.exp(logDensity(StrictMath.log(x / scale))) / x;
  }

  @Override
  public double mean() {
    return shape * scale;
  }

  @Override
  public double variance() {
    return shape * scale * scale;
  }

  /** Wilson and Hilferty's cube, or the tail's first term where that is larger. */
  private double guess(double z, double u) {
    double root = 1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape));
    double small = (StrictMath.log(u * shape) + logNorm) / shape;
    return root > 0 ? Math.max(small, StrictMath.log(shape * root * root * root)) : small;
  }

  private double logDensity(double t) {
    return shape * t - StrictMath.exp(t) - logNorm;
  }

  private double logLower(double t) {
    return t < TINY
        ? logDensity(t) - StrictMath.log(shape)
        : StrictMath.log(Gamma.regularizedGammaP(shape, StrictMath.exp(Math.min(t, 300))));
  }

  private double logUpper(double t) {
    return t < TINY
        ? StrictMath.log(-StrictMath.expm1(logLower(t)))
        : StrictMath.log(Gamma.regularizedGammaQ(shape, StrictMath.exp(Math.min(t, 300))));
  }
}

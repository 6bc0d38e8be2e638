package org.quadrille.numerics.distribution;

import org.apache.commons.math3.special.Beta;

/** Beta between two bounds. Quantiles are sought in the logit, where the density is log-concave. */
record BetaMarginal(double alpha, double beta, double low, double high, double logNorm)
    implements Marginal {
  /** Under this logit, the first term of the tail's series is exact. */
  private static final double TINY = -100;

  BetaMarginal(double alpha, double beta, double low, double high) {
    this(alpha, beta, low, high, Beta.logBeta(alpha, beta));
  }

  @Override
  public double quantile(double u) {
    return u > 0.5 ? upperQuantile(1 - u) : atLogit(lowerLogit(alpha, beta, u));
  }

  @Override
  public double upperQuantile(double q) {
    return q > 0.5 ? quantile(1 - q) : atLogit(-lowerLogit(beta, alpha, q));
  }

  @Override
  public double cdf(double x) {
    if (x <= low || x >= high) {
      return x <= low ? 0 : 1;
    }
    return StrictMath.exp(logLower(alpha, beta, StrictMath.log((x - low) / (high - x))));
  }

  @Override
  public double survival(double x) {
    if (x <= low || x >= high) {
      return x <= low ? 1 : 0;
    }
    return StrictMath.exp(logLower(beta, alpha, StrictMath.log((high - x) / (x - low))));
  }

  @Override
  public double density(double x) {
    if (x < low || x > high) {
      return 0;
    }
    double width = high - low;
    double left = alpha == 1 ? 0 : (alpha - 1) * StrictMath.log((x - low) / width);
    double right = beta == 1 ? 0 : (beta - 1) * StrictMath.log((high - x) / width);
    return StrictMath.exp(left + right - logNorm) / width;
  }

  @Override
  public double mean() {
    return low + (high - low) * (alpha / (alpha + beta));
  }

  @Override
  public double variance() {
    double sum = alpha + beta;
    return (high - low) * (high - low) * (alpha / sum) * (beta / sum) / (sum + 1);
  }

  private double atLogit(double t) {
    return t <= 0 ? low + (high - low) * logistic(t) : high - (high - low) * logistic(-t);
  }

  private double lowerLogit(double a, double b, double probability) {
    if (probability <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double normal =
        StrictMath.log(a / b) + StandardNormal.quantile(probability) * Math.sqrt(1 / a + 1 / b);
    double small = (StrictMath.log(probability) + StrictMath.log(a) + logNorm) / a;
    double guess = small < normal && small + StrictMath.log(a + b) < 0 ? small : normal;
    return TailInversion.solve(
        t -> logLower(a, b, t),
        t -> -a * softPlus(-t) - b * softPlus(t) - logNorm,
        probability,
        guess);
  }

  private double logLower(double a, double b, double t) {
    if (t < TINY) {
      return a * t - StrictMath.log(a) - logNorm;
    }
    double x = logistic(t);
    return x > (a + 1) / (a + b + 2) + 1e-12 || -t < TINY
        ? StrictMath.log(-StrictMath.expm1(logLower(b, a, -t)))
        : StrictMath.log(Beta.regularizedBeta(x, a, b));
  }

  private static double logistic(double t) {
    return 1 / (1 + StrictMath.exp(-t));
  }

  private static double softPlus(double t) {
    return Math.max(t, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(t)));
  }
}

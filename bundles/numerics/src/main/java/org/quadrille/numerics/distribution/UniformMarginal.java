package org.quadrille.numerics.distribution;

/** Uniform between two bounds. */
record UniformMarginal(double low, double high) implements Marginal {
  @Override
  public double quantile(double u) {
    return u >= 1 ? high : Math.min(high, low + (high - low) * u);
  }

  @Override
  public void quantiles(double[] values) {
    double start = low;
    double end = high;
    double width = end - start;
    if (start + width < end) {
      Marginal.super.quantiles(values); // Rounding would leave 1 short of the upper bound.
      return;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(end, start + width * values[i]);
    }
  }

  @Override
  public double upperQuantile(double q) {
    return Math.max(low, high - (high - low) * q);
  }

  @Override
  public double cdf(double x) {
    return Marginals.clamp((x - low) / (high - low), 0, 1);
  }

  @Override
  public double density(double x) {
    return x < low || x > high ? 0 : 1 / (high - low);
  }

  @Override
  public double mean() {
    return low + (high - low) / 2;
  }

  @Override
  public double variance() {
    return (high - low) * (high - low) / 12;
  }
}

package org.quadrille.numerics.distribution;

/** Gumbel's distribution for maxima. */
record GumbelMarginal(double location, double scale) implements Marginal {
  private static final double EULER = 0.5772156649015329;

  @Override
  public double quantile(double u) {
    return location - scale * StrictMath.log(-StrictMath.log(u));
  }

  @Override
  public double upperQuantile(double q) {
    return location - scale * StrictMath.log(-StrictMath.log1p(-q));
  }

  @Override
  public double cdf(double x) {
    return StrictMath.exp(-decay(x));
  }

  @Override
  public double survival(double x) {
    return -StrictMath.expm1(-decay(x));
  }

  @Override
  public double density(double x) {
    double decay = decay(x);
    return Double.isInfinite(decay) ? 0 : decay * StrictMath.exp(-decay) / scale;
  }

  @Override
  public double mean() {
    return location + EULER * scale;
  }

  @Override
  public double variance() {
    return Math.PI * Math.PI * scale * scale / 6;
  }

  private double decay(double x) {
    return StrictMath.exp((location - x) / scale);
  }
}

package org.quadrille.numerics.distribution;

/** Gaussian. */
record NormalMarginal(double mean, double sd) implements Marginal {
  @Override
  public double quantile(double u) {
    return mean + sd * StandardNormal.quantile(u);
  }

  @Override
  public void quantiles(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = mean + sd * StandardNormal.quantile(values[i]);
    }
  }

  @Override
  public double upperQuantile(double q) {
    return mean - sd * StandardNormal.quantile(q);
  }

  @Override
  public double cdf(double x) {
    return StandardNormal.cdf((x - mean) / sd);
  }

  @Override
  public double survival(double x) {
    return StandardNormal.cdf((mean - x) / sd);
  }

  @Override
  public double density(double x) {
    return StandardNormal.density((x - mean) / sd) / sd;
  }

  @Override
  public double variance() {
    return sd * sd;
  }

  @Override
  public double atScore(double z) {
    return mean + sd * z;
  }

  @Override
  public double score(double x) {
    return (x - mean) / sd;
  }
}

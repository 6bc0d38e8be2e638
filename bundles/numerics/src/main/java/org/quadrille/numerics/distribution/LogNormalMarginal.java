package org.quadrille.numerics.distribution;

/** Normal in its logarithm. */
record LogNormalMarginal(double mu, double sigma) implements Marginal {
  @Override
  public double quantile(double u) {
    return StrictMath.exp(mu + sigma * StandardNormal.quantile(u));
  }

  @Override
  public double upperQuantile(double q) {
    return StrictMath.exp(mu - sigma * StandardNormal.quantile(q));
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : StandardNormal.cdf(score(x));
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : StandardNormal.cdf(-score(x));
  }

  @Override
  public double density(double x) {
    return x <= 0 ? 0 : StandardNormal.density(score(x)) / (sigma * x);
  }

  @Override
  public double mean() {
    return StrictMath.exp(mu + sigma * sigma / 2);
  }

  @Override
  public double variance() {
    return mean() * mean() * StrictMath.expm1(sigma * sigma);
  }

  @Override
  public double atScore(double z) {
    return StrictMath.exp(mu + sigma * z);
  }

  @Override
  public double score(double x) {
    return (StrictMath.log(x) - mu) / sigma;
  }
}

package org.quadrille.numerics.distribution;

/** Triangular, with its peak at the mode. */
record TriangularMarginal(double low, double mode, double high) implements Marginal {
  @Override
  public double quantile(double u) {
    return at(u, 1 - u);
  }

  @Override
  public double upperQuantile(double q) {
    return at(1 - q, q);
  }

  private double at(double below, double above) {
    if (below <= 0 || above <= 0) {
      return below <= 0 ? low : high;
    }
    double width = high - low;
    double rise = (mode - low) / width;
    double x =
        below <= rise
            ? low + width * Math.sqrt(below * rise)
            : high - width * Math.sqrt(above * ((high - mode) / width));
    return Marginals.clamp(x, low, high);
  }

  @Override
  public double cdf(double x) {
    if (x <= low || x >= high) {
      return x <= low ? 0 : 1;
    }
    return x <= mode ? density(x) * (x - low) / 2 : 1 - density(x) * (high - x) / 2;
  }

  @Override
  public double survival(double x) {
    return x > mode && x < high ? density(x) * (high - x) / 2 : 1 - cdf(x);
  }

  @Override
  public double density(double x) {
    if (x < low || x > high) {
      return 0;
    }
    double peak = 2 / (high - low);
    if (x == mode) {
      return peak;
    }
    return peak * (x < mode ? (x - low) / (mode - low) : (high - x) / (high - mode));
  }

  @Override
  public double mean() {
    return low + (mode - low) / 3 + (high - low) / 3;
  }

  @Override
  public double variance() {
    double width = high - low;
    return (width * width - (mode - low) * (high - mode)) / 18;
  }

  @Override
  public double[] kinks() {
    return mode > low && mode < high ? new double[] {mode} : new double[0];
  }
}

package org.quadrille.numerics.distribution;

/** Uniform in its logarithm. */
record LogUniformMarginal(double low, double high, double logLow, double logWidth)
    implements Marginal {
  LogUniformMarginal(double low, double high) {
    this(
        low,
        high,
        StrictMath.log(low),
        high < 2 * low
            ? StrictMath.log1p((high - low) / low)
            : StrictMath.log(high) - StrictMath.log(low));
  }

  @Override
  public double quantile(double u) {
    if (u <= 0 || u >= 1) {
      return u <= 0 ? low : high;
    }
    return Marginals.clamp(StrictMath.exp(logLow + logWidth * u), low, high);
  }

  @Override
  public double cdf(double x) {
    if (x <= low || x >= high) {
      return x <= low ? 0 : 1;
    }
    return Marginals.clamp((StrictMath.log(x) - logLow) / logWidth, 0, 1);
  }

  @Override
  public double density(double x) {
    return x < low || x > high ? 0 : 1 / (x * logWidth);
  }

  @Override
  public double mean() {
    return (high - low) / logWidth;
  }

  @Override
  public double variance() {
    // The closed form cancels on a narrow range, where its series is used.
    double half = logWidth / 2;
    double square = half * half;
    double relative =
        half < 0.01 ? square / 3 * (1 - square / 15) : half / StrictMath.tanh(half) - 1;
    return mean() * mean() * relative;
  }
}

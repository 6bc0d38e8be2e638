package org.quadrille.numerics.distribution;

/**
 * A normal distribution on an interval so far out that its probability underflows. There Mills's
 * ratio has a short series (Abramowitz and Stegun, 26.2.12), so all is worked out in logarithms.
 *
 * @param edge the end that is nearer to the mean
 * @param step the standard deviation, signed to point away from the mean
 * @param start how many standard deviations the edge is from the mean
 * @param length the interval, in standard deviations
 */
record FarNormalTail(double edge, double step, double start, double length) implements Marginal {
  static FarNormalTail of(NormalMarginal whole, double low, double high) {
    double edge = low > whole.mean() ? low : high;
    return new FarNormalTail(
        edge,
        Math.copySign(whole.sd(), edge - whole.mean()),
        Math.abs(edge - whole.mean()) / whole.sd(),
        (high - low) / whole.sd());
  }

  @Override
  public double quantile(double u) {
    return step > 0 ? beyond(1 - u) : beyond(u);
  }

  @Override
  public double upperQuantile(double q) {
    return step > 0 ? beyond(q) : beyond(1 - q);
  }

  @Override
  public double cdf(double x) {
    return step > 0 ? 1 - probabilityBeyond(x) : probabilityBeyond(x);
  }

  @Override
  public double survival(double x) {
    return step > 0 ? probabilityBeyond(x) : 1 - probabilityBeyond(x);
  }

  @Override
  public double density(double x) {
    double t = (x - edge) / step;
    return t < 0 || t > length || Double.isInfinite(t)
        ? 0
        : tail(t) / millsRatio(t) / (1 - tail(length)) / Math.abs(step);
  }

  private double probabilityBeyond(double x) {
    return (tail(Marginals.clamp((x - edge) / step, 0, length)) - tail(length))
        / (1 - tail(length));
  }

  /**
   * The value that has this probability on its far side, by Newton's method on the tail's
   * logarithm.
   */
  private double beyond(double probability) {
    if (probability <= 0) {
      return edge + step * length;
    }
    double target = StrictMath.log(tail(length) + probability * (1 - tail(length)));
    double t = 0;
    for (int k = 0; k < 6; k++) {
      t += (logTail(t) - target) * millsRatio(t);
    }
    return edge + step * Marginals.clamp(t, 0, length);
  }

  /** The probability past t, over that past the edge. */
  private double tail(double t) {
    return Double.isInfinite(t) ? 0 : StrictMath.exp(logTail(t));
  }

  private double logTail(double t) {
    return -t * (start + t / 2) + StrictMath.log(millsRatio(t) / millsRatio(0));
  }

  private double millsRatio(double t) {
    double inverse = 1 / ((start + t) * (start + t));
    return (1 - inverse * (1 - 3 * inverse * (1 - 5 * inverse * (1 - 7 * inverse)))) / (start + t);
  }
}

package org.quadrille.surrogates.polynomial.bayes;

/** One of the numbers that are learnt, with its bounds and a weak Gaussian belief about it. */
record Parameter(double start, double low, double high, double centre, double spread) {
  static Parameter free(double start, double low, double high) {
    return new Parameter(start, low, high, 0, Double.POSITIVE_INFINITY);
  }

  static Parameter fixed(double value) {
    return free(value, value, value);
  }

  /** The belief's share of minus the log-posterior. */
  double cost(double value) {
    return slope(value) * (value - centre) / 2;
  }

  double slope(double value) {
    return (value - centre) * curvature();
  }

  double curvature() {
    return 1 / (spread * spread);
  }

  double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** Whether a descent can move it from here. */
  boolean isFree(double value, double gradient) {
    return gradient > 0 ? value > low : value < high;
  }
}

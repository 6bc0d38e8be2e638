package org.quadrille.surrogates.polynomial.bayes;

/**
 * One of the numbers that are learnt, with its bounds and its hyperprior. That is Student's
 * distribution, whose long tails let the runs overrule it where a model is unusual.
 *
 * @param parent the position of a parameter whose value is added to the centre, or {@link #NONE}
 */
record Parameter(double start, double low, double high, int parent, double centre, double spread) {
  private static final int NONE = -1;
  private static final double FREEDOM = 4;

  static Parameter free(double start, double low, double high) {
    return new Parameter(start, low, high, NONE, 0, Double.POSITIVE_INFINITY);
  }

  Parameter near(double value, double within) {
    return new Parameter(start, low, high, NONE, value, within);
  }

  Parameter nearParameter(int position, double within) {
    return new Parameter(start, low, high, position, 0, within);
  }

  Parameter startingAt(double value) {
    return new Parameter(value, low, high, parent, centre, spread);
  }

  /** The hyperprior's share of minus the log-posterior, for the parameter at a position. */
  double cost(double[] theta, int position) {
    double score = departure(theta, position) / spread;
    return (FREEDOM + 1) / 2 * Math.log1p(score * score / FREEDOM);
  }

  /** Adds that cost's gradient, and the curvature of a parabola that touches it from above. */
  void addTo(Likelihood.Quadratic sum, double[] theta, int position) {
    double departure = departure(theta, position);
    double precision = (FREEDOM + 1) / (FREEDOM * spread * spread + departure * departure);
    sum.gradient()[position] += precision * departure;
    sum.curvature()[position][position] += precision;
    if (parent != NONE) {
      sum.gradient()[parent] -= precision * departure;
      sum.curvature()[parent][parent] += precision;
      sum.curvature()[parent][position] -= precision;
      sum.curvature()[position][parent] -= precision;
    }
  }

  private double departure(double[] theta, int position) {
    return theta[position] - centre - (parent == NONE ? 0 : theta[parent]);
  }

  double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** Whether a descent can move it from here. */
  boolean isFree(double value, double gradient) {
    return gradient > 0 ? value > low : value < high;
  }
}

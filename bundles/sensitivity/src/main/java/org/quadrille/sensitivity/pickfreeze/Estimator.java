package org.quadrille.sensitivity.pickfreeze;

/**
 * The estimators of one factor's closed and total index. Each is a function of the means of a few
 * terms, so it streams. With A, B and C independent points, the runs are: a = f(A); b = f(B); c,
 * which is A with the factor from B; and e, which is B with the factor from A (from C, for {@link
 * #OWEN}).
 */
enum Estimator {
  /**
   * Azzini, Mara and Rosati, "Comparison of two sets of Monte Carlo estimators of Sobol' indices".
   * Only differences enter, and the variance comes from the same four runs, so errors cancel for
   * large indices as well as small ones.
   */
  AZZINI(3) {
    @Override
    void terms(double a, double b, double c, double e, double[][] terms, int unit) {
      terms[0][unit] = 2 * (c - a) * (b - e);
      terms[1][unit] = (c - a) * (c - a) + (b - e) * (b - e);
      terms[2][unit] = (a - b) * (a - b) + (c - e) * (c - e);
    }

    @Override
    double closed(double[] means, Level level) {
      return means[0] / means[2];
    }

    @Override
    double total(double[] means, Level level) {
      return means[1] / means[2];
    }
  },

  /**
   * Sobol', "Sensitivity estimates for nonlinear mathematical models", as published: the mean of a
   * product less the squared mean, with nothing taken off the output. The origin is put back in.
   */
  SOBOL(7) {
    @Override
    void terms(double a, double b, double c, double e, double[][] terms, int unit) {
      terms[0][unit] = a;
      terms[1][unit] = b;
      terms[2][unit] = c;
      terms[3][unit] = a * a;
      terms[4][unit] = b * b;
      terms[5][unit] = b * c;
      terms[6][unit] = a * (a - c);
    }

    @Override
    double closed(double[] means, Level level) {
      double square = means[1] * means[1];
      return (means[5] - square + level.origin() * (means[2] - means[1])) / (means[4] - square);
    }

    @Override
    double total(double[] means, Level level) {
      return (means[6] + level.origin() * (means[0] - means[2])) / (means[3] - means[0] * means[0]);
    }
  },

  /**
   * Saltelli and others, "Variance based sensitivity analysis of model output", table 2, (b) and
   * (f), on the centred output. These are SALib's estimates.
   */
  SALTELLI(5) {
    @Override
    void terms(double a, double b, double c, double e, double[][] terms, int unit) {
      jansensTotal(a, b, (c - a) * (c - a) / 2, terms, unit);
      terms[3][unit] = b * (c - a);
      terms[4][unit] = c - a;
    }

    @Override
    double closed(double[] means, Level level) {
      return (means[3] - level.mean() * means[4]) / variance(means);
    }
  },

  /** Jansen, "Analysis of variance designs for model output": squared differences for both. */
  JANSEN(4) {
    @Override
    void terms(double a, double b, double c, double e, double[][] terms, int unit) {
      jansensTotal(a, b, (c - a) * (c - a) / 2, terms, unit);
      terms[3][unit] = (b - c) * (b - c) / 2;
    }

    @Override
    double closed(double[] means, Level level) {
      return 1 - means[3] / variance(means);
    }
  },

  /** Owen, "Better estimation of small Sobol' sensitivity indices": his correlation 2. */
  OWEN(4) {
    @Override
    void terms(double a, double b, double c, double e, double[][] terms, int unit) {
      jansensTotal(a, b, ((c - a) * (c - a) + (b - e) * (b - e)) / 4, terms, unit);
      terms[3][unit] = (b - e) * (c - a);
    }

    @Override
    double closed(double[] means, Level level) {
      return means[3] / variance(means);
    }
  },

  /**
   * Sobol' and Myshetskaya, "Monte Carlo estimators for small sensitivity indices": the mean is
   * taken off, and every variance, the whole one too, is a correlation with a difference.
   */
  COMBINED(6) {
    @Override
    void terms(double a, double b, double c, double e, double[][] terms, int unit) {
      terms[0][unit] = c - a;
      terms[1][unit] = b - a;
      terms[2][unit] = b * (c - a);
      terms[3][unit] = b * (b - a);
      terms[4][unit] = a * (c - a);
      terms[5][unit] = a * (b - a);
    }

    @Override
    double closed(double[] means, Level level) {
      return (means[2] - level.mean() * means[0]) / (means[3] - level.mean() * means[1]);
    }

    @Override
    double total(double[] means, Level level) {
      return (means[4] - level.mean() * means[0]) / (means[5] - level.mean() * means[1]);
    }
  };

  private final int termCount;

  Estimator(int termCount) {
    this.termCount = termCount;
  }

  int termCount() {
    return termCount;
  }

  /** Writes one unit's terms. */
  abstract void terms(double a, double b, double c, double e, double[][] terms, int unit);

  abstract double closed(double[] means, Level level);

  /** Jansen's, for an estimator whose first terms are those of {@link #jansensTotal}. */
  double total(double[] means, Level level) {
    return means[2] / variance(means);
  }

  static void jansensTotal(double a, double b, double halfSquare, double[][] terms, int unit) {
    terms[0][unit] = (a + b) / 2;
    terms[1][unit] = (a * a + b * b) / 2;
    terms[2][unit] = halfSquare;
  }

  static double variance(double[] means) {
    return means[1] - means[0] * means[0];
  }

  /**
   * Where the output lies, in standardised units.
   *
   * @param origin what was taken off each run
   * @param mean the average of all runs after that
   */
  record Level(double origin, double mean) {}
}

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
  AZZINI(3),

  /**
   * Sobol', "Sensitivity estimates for nonlinear mathematical models", as published: the mean of a
   * product less the squared mean, with nothing taken off the output. The origin is put back in.
   */
  SOBOL(7),

  /**
   * Saltelli and others, "Variance based sensitivity analysis of model output", table 2, (b) and
   * (f), on the centred output. These are SALib's estimates.
   */
  SALTELLI(5),

  /** Jansen, "Analysis of variance designs for model output": squared differences for both. */
  JANSEN(4),

  /** Owen, "Better estimation of small Sobol' sensitivity indices": his correlation 2. */
  OWEN(4),

  /**
   * Sobol' and Myshetskaya, "Monte Carlo estimators for small sensitivity indices": the mean is
   * taken off, and every variance, the whole one too, is a correlation with a difference.
   */
  COMBINED(6);

  final int termCount;

  Estimator(int termCount) {
    this.termCount = termCount;
  }

  /** Writes one unit's terms. */
  void terms(double a, double b, double c, double e, double[][] terms, int unit) {
    switch (this) {
      case AZZINI -> {
        terms[0][unit] = 2 * (c - a) * (b - e);
        terms[1][unit] = (c - a) * (c - a) + (b - e) * (b - e);
        terms[2][unit] = (a - b) * (a - b) + (c - e) * (c - e);
      }
      case SOBOL -> {
        terms[0][unit] = a;
        terms[1][unit] = b;
        terms[2][unit] = c;
        terms[3][unit] = a * a;
        terms[4][unit] = b * b;
        terms[5][unit] = b * c;
        terms[6][unit] = a * (a - c);
      }
      case SALTELLI -> {
        withVariance(a, b, (c - a) * (c - a) / 2, terms, unit);
        terms[3][unit] = b * (c - a);
        terms[4][unit] = c - a;
      }
      case JANSEN -> {
        withVariance(a, b, (c - a) * (c - a) / 2, terms, unit);
        terms[3][unit] = (b - c) * (b - c) / 2;
      }
      case OWEN -> {
        withVariance(a, b, ((c - a) * (c - a) + (b - e) * (b - e)) / 4, terms, unit);
        terms[3][unit] = (b - e) * (c - a);
      }
      case COMBINED -> {
        terms[0][unit] = c - a;
        terms[1][unit] = b - a;
        terms[2][unit] = b * (c - a);
        terms[3][unit] = b * (b - a);
        terms[4][unit] = a * (c - a);
        terms[5][unit] = a * (b - a);
      }
    }
  }

  /** From the means m of the terms. */
  double closed(double[] m, Level level) {
    return switch (this) {
      case AZZINI -> m[0] / m[2];
      case SOBOL -> (m[5] - m[1] * m[1] + level.origin * (m[2] - m[1])) / (m[4] - m[1] * m[1]);
      case SALTELLI -> (m[3] - level.mean * m[4]) / variance(m);
      case JANSEN -> 1 - m[3] / variance(m);
      case OWEN -> m[3] / variance(m);
      case COMBINED -> (m[2] - level.mean * m[0]) / (m[3] - level.mean * m[1]);
    };
  }

  double total(double[] m, Level level) {
    return switch (this) {
      case AZZINI -> m[1] / m[2];
      case SOBOL -> (m[6] + level.origin * (m[0] - m[2])) / (m[3] - m[0] * m[0]);
      case SALTELLI, JANSEN, OWEN -> m[2] / variance(m);
      case COMBINED -> (m[4] - level.mean * m[0]) / (m[5] - level.mean * m[1]);
    };
  }

  /**
   * Writes one unit's terms for a pair, with a c and an e for each of its factors. As in SALib,
   * {@link #SALTELLI} takes the pair's closed index less its two first-order ones (Saltelli,
   * "Making best use of model evaluations to compute sensitivity indices"). The others subtract
   * nothing large: only the pair's own term of the variance is shared by the difference that one
   * factor makes at A and the one that the other makes at B.
   */
  void pairTerms(
      double a, double b, double c1, double e1, double c2, double e2, double[][] terms, int unit) {
    if (this == SALTELLI) {
      withVariance(a, b, e1 * c2 - a * b - b * (c1 - a) - b * (c2 - a), terms, unit);
      terms[3][unit] = e1 - c1 + a - b;
    } else {
      terms[0][unit] = 4 * ((c1 - a) * (e2 - b) + (c2 - a) * (e1 - b));
      terms[1][unit] = 2 * (a - b) * (a - b) + (c1 - e1) * (c1 - e1) + (c2 - e2) * (c2 - e2);
    }
  }

  int pairTermCount() {
    return this == SALTELLI ? 4 : 2;
  }

  double pair(double[] m, Level level) {
    return this == SALTELLI ? (m[2] - level.mean * m[3]) / variance(m) : m[0] / m[1];
  }

  /** The two terms of {@link #variance}, and a part of it. */
  private static void withVariance(double a, double b, double part, double[][] terms, int unit) {
    terms[0][unit] = (a + b) / 2;
    terms[1][unit] = (a * a + b * b) / 2;
    terms[2][unit] = part;
  }

  private static double variance(double[] m) {
    return m[1] - m[0] * m[0];
  }

  /**
   * Where the output lies, in standardised units.
   *
   * @param origin what was taken off each run
   * @param mean the average of all runs after that
   */
  record Level(double origin, double mean) {}
}

package org.quadrille.bases;

import org.quadrille.api.method.Basis;
import org.quadrille.numerics.distribution.Marginal;

/** The Bernstein polynomials of one input. */
record BernsteinBasis(Marginal marginal, int degree) implements Basis {
  /** Over a narrower range of probabilities, the middle is more accurate than a difference. */
  private static final double NARROW = 1e-6;

  @Override
  public int size() {
    return degree + 1;
  }

  @Override
  public Orthonormality orthonormality() {
    return Orthonormality.NONE;
  }

  @Override
  public double[][] evaluate(double[] values) {
    double[][] table = new double[size()][values.length];
    for (int i = 0; i < values.length; i++) {
      double upper = marginal.cdf(values[i]);
      double mass = marginal.mass(values[i]);
      double[] column =
          mass < NARROW
              ? binomial(degree, Math.max(0, upper - mass / 2))
              : averaged(Math.max(0, upper - mass), upper);
      for (int k = 0; k <= degree; k++) {
        table[k][i] = column[k];
      }
    }
    return table;
  }

  /**
   * A discrete value owns a whole range of probabilities. Averaging over it keeps each polynomial's
   * mean. The integral of polynomial k is the sum of the later ones of the next degree, over m + 1.
   */
  private double[] averaged(double lower, double upper) {
    double[] before = binomial(degree + 1, lower);
    double[] after = binomial(degree + 1, upper);
    double[] averages = new double[size()];
    double later = 0;
    for (int k = degree; k >= 0; k--) {
      later += after[k + 1] - before[k + 1];
      averages[k] = Math.max(0, later / (size() * (upper - lower)));
    }
    return averages;
  }

  /** Outwards from the largest term by ratios, so that nothing overflows at any degree. */
  private static double[] binomial(int m, double u) {
    double[] terms = new double[m + 1];
    int mode = Math.min(m, (int) ((m + 1) * u));
    double odds = u / (1 - u);
    terms[mode] = 1;
    double sum = 1;
    for (int k = mode; k < m; k++) {
      terms[k + 1] = terms[k] * (odds * (m - k) / (k + 1));
      sum += terms[k + 1];
    }
    for (int k = mode; k > 0; k--) {
      terms[k - 1] = terms[k] * (k / (odds * (m - k + 1)));
      sum += terms[k - 1];
    }
    for (int k = 0; k <= m; k++) {
      terms[k] /= sum;
    }
    return terms;
  }
}

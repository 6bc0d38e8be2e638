package org.quadrille.sensitivity.pickfreeze;

/**
 * The estimators of a second-order index. The runs a, b, c and e are as in {@link Estimator}, with
 * a c and an e for each factor of the pair.
 */
enum PairEstimator {
  /**
   * Of all the variance's terms, only the pair's own is shared by the difference that one factor
   * makes at A and the one that the other makes at B. So nothing large is subtracted.
   */
  DIFFERENCES(2) {
    @Override
    void terms(Runs one, Runs other, double[][] terms) {
      for (int unit = 0; unit < terms[0].length; unit++) {
        double a = one.a()[unit];
        double b = one.b()[unit];
        double oneAcross = one.c()[unit] - one.e()[unit];
        double otherAcross = other.c()[unit] - other.e()[unit];
        terms[0][unit] =
            4
                * ((one.c()[unit] - a) * (other.e()[unit] - b)
                    + (other.c()[unit] - a) * (one.e()[unit] - b));
        terms[1][unit] = 2 * (a - b) * (a - b) + oneAcross * oneAcross + otherAcross * otherAcross;
      }
    }

    @Override
    double index(double[] means, Estimator.Level level) {
      return means[0] / means[1];
    }
  },

  /**
   * Saltelli, "Making best use of model evaluations to compute sensitivity indices": the pair's
   * closed index less its two first-order ones, as SALib has it.
   */
  SALTELLI(4) {
    @Override
    void terms(Runs one, Runs other, double[][] terms) {
      for (int unit = 0; unit < terms[0].length; unit++) {
        double a = one.a()[unit];
        double b = one.b()[unit];
        terms[0][unit] = (a + b) / 2;
        terms[1][unit] = (a * a + b * b) / 2;
        terms[2][unit] =
            one.e()[unit] * other.c()[unit]
                - a * b
                - b * (one.c()[unit] - a)
                - b * (other.c()[unit] - a);
        terms[3][unit] = one.e()[unit] - one.c()[unit] + a - b;
      }
    }

    @Override
    double index(double[] means, Estimator.Level level) {
      return (means[2] - level.mean() * means[3]) / Estimator.variance(means);
    }
  };

  private final int termCount;

  PairEstimator(int termCount) {
    this.termCount = termCount;
  }

  /** The one that goes with an estimator of the other indices. */
  static PairEstimator beside(Estimator estimator) {
    return estimator == Estimator.SALTELLI ? SALTELLI : DIFFERENCES;
  }

  int termCount() {
    return termCount;
  }

  abstract void terms(Runs one, Runs other, double[][] terms);

  abstract double index(double[] means, Estimator.Level level);

  /** One factor's runs in each unit of a block. */
  record Runs(double[] a, double[] b, double[] c, double[] e) {}
}

package org.quadrille.numerics.statistics;

import org.apache.commons.math3.special.Erf;
import org.quadrille.api.method.Quantiles;

/** How many standard errors make half of a two-sided interval. */
public final class CriticalValues {
  private CriticalValues() {}

  /** For a known variance. */
  public static double normal(double confidence) {
    return Math.sqrt(2) * Erf.erfInv(confidence);
  }

  /** Student's t; NaN without a degree of freedom. */
  public static double student(double confidence, double degreesOfFreedom) {
    return Quantiles.student((1 + confidence) / 2, degreesOfFreedom);
  }
}

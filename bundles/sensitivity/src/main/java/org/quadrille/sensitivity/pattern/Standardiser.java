package org.quadrille.sensitivity.pattern;

import org.quadrille.api.result.Estimate;

/**
 * Takes a typical value off an output and brings it near unit size, so that sums of its squares
 * neither drown in a large mean nor overflow. Both are fixed by the first runs that differ.
 */
public final class Standardiser {
  private double origin = Double.NaN;
  private double scale;

  /** A new array of the values, standardised. NaN stays NaN. */
  public double[] apply(double[] values) {
    if (scale == 0) {
      learn(values);
    }
    double inverse = 1 / scale();
    double[] standard = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      standard[i] = (values[i] - origin) * inverse;
    }
    return standard;
  }

  /** The value that is taken off, over the scale. */
  public double origin() {
    return origin / scale();
  }

  /** A power of two, so that dividing by it loses nothing. */
  public double scale() {
    return scale == 0 ? 1 : scale;
  }

  /** The output's rounding error, over the scale. */
  public double roundOff() {
    return 4 * Math.ulp(Math.abs(origin()) + 1);
  }

  /**
   * A share of the variance, with an interval that is no narrower than rounding allows. Rounding
   * noise has a variance of its own, which would give an idle input a small, certain share.
   */
  public Estimate allowingForRoundOff(Estimate share) {
    if (share.value() == 0 && share.halfWidth() == 0) {
      return Estimate.exact(0);
    }
    double floor = Math.max(1e-14, 16 * roundOff() * roundOff());
    return new Estimate(
        share.value(),
        Math.min(share.low(), share.value() - floor),
        Math.max(share.high(), share.value() + floor));
  }

  private void learn(double[] values) {
    double farthest = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        origin = Double.isNaN(origin) ? value : origin;
        farthest = Math.max(farthest, Math.abs(value - origin));
      }
    }
    if (farthest > 0) {
      scale = Math.scalb(1.0, Math.min(Double.MAX_EXPONENT, Math.getExponent(farthest)));
    }
  }
}

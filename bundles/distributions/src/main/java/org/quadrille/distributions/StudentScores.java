package org.quadrille.distributions;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.FastMath;
import org.quadrille.numerics.distribution.StandardNormal;

/**
 * Student's t against the normal score of the same probability. Inverting the incomplete beta
 * function takes tens of microseconds, so both ways are splines, in asinh(t), that are right to
 * about eight digits.
 */
record StudentScores(
    PolynomialSplineFunction toValue,
    PolynomialSplineFunction toScore,
    double lastScore,
    double lastAngle) {
  private static final int KNOTS = 500;
  private static final double REACH = 10;

  static StudentScores of(double freedom) {
    double end = 2;
    while (exactScore(freedom, end) < REACH) {
      end *= 1.1;
    }
    double[] angles = new double[2 * KNOTS + 1];
    double[] scores = new double[angles.length];
    for (int k = 1; k <= KNOTS; k++) {
      // The knots are closest near 0, where a heavy tail bends most.
      double share = (double) k / KNOTS;
      angles[KNOTS + k] = end * share * (0.1 + 0.9 * share);
      scores[KNOTS + k] = exactScore(freedom, angles[KNOTS + k]);
      angles[KNOTS - k] = -angles[KNOTS + k];
      scores[KNOTS - k] = -scores[KNOTS + k];
    }
    SplineInterpolator splines = new SplineInterpolator();
    return new StudentScores(
        splines.interpolate(scores, angles),
        splines.interpolate(angles, scores),
        scores[2 * KNOTS],
        angles[2 * KNOTS]);
  }

  /**
   * The t of a normal score. Past a probability of 1e-23 it stays at its last value, but for the
   * infinities.
   */
  double value(double score) {
    return Double.isInfinite(score)
        ? score
        : FastMath.sinh(toValue.value(Math.max(-lastScore, Math.min(lastScore, score))));
  }

  double score(double value) {
    return toScore.value(Math.max(-lastAngle, Math.min(lastAngle, FastMath.asinh(value))));
  }

  private static double exactScore(double freedom, double angle) {
    double t = FastMath.sinh(angle);
    return -StandardNormal.quantile(
        Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2, 0.5) / 2);
  }
}

package org.quadrille.surrogates.polynomial.expansion;

import java.util.Arrays;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The functions 1, |t|, t, t·|t|, t², … made orthonormal in that order, where t is a variable less
 * its value at the kink. Each is held as a polynomial for either side: a recurrence across the kink
 * would lose all its digits when one side is short.
 */
final class KinkedFunctions {
  private final double kink;
  private final RulePolynomials below;
  private final RulePolynomials above;

  /** For each function, its coefficients below the kink and then those above. */
  private final double[][] coefficients;

  /** Functions up to a degree, under weighted points that stand in rising order. */
  KinkedFunctions(double kink, double[] points, double[] weights, int degree) {
    this.kink = kink;
    int split = (int) Arrays.stream(points).filter(point -> point < kink).count();
    int half = degree / 2 + 2;
    below =
        RulePolynomials.of(Arrays.copyOf(points, split), Arrays.copyOf(weights, split), half - 1);
    above =
        RulePolynomials.of(
            Arrays.copyOfRange(points, split, points.length),
            Arrays.copyOfRange(weights, split, points.length),
            half - 1);
    coefficients = new double[degree + 1][2 * half];
    coefficients[0][0] = below.lengths()[0];
    coefficients[0][half] = above.lengths()[0];
    for (int k = 0; k <= degree; k++) {
      if (k > 0) {
        coefficients[k] = times(coefficients[Math.max(0, k - 2)], k == 1 ? -1 : 1);
      }
      for (int pass = 0; pass < 2 * k; pass++) {
        double[] earlier = coefficients[pass % k];
        Vectors.addScaled(coefficients[k], -Vectors.dot(coefficients[k], earlier), earlier);
      }
      Vectors.scale(coefficients[k], 1 / Vectors.norm(coefficients[k]));
    }
  }

  /** {@code [function][point]}. */
  double[][] evaluate(double[] points) {
    double[][] lower = below.evaluate(points);
    double[][] upper = above.evaluate(points);
    double[][] pieces = Arrays.copyOf(lower, 2 * lower.length);
    System.arraycopy(upper, 0, pieces, lower.length, upper.length);
    for (int i = 0; i < points.length; i++) {
      for (double[] polynomial : points[i] < kink ? upper : lower) {
        polynomial[i] = 0;
      }
    }
    return Matrices.multiply(coefficients, pieces, Workers.SERIAL);
  }

  /** A function times t, and below the kink times a sign as well. */
  private double[] times(double[] function, double sign) {
    int half = function.length / 2;
    double[] product = Arrays.copyOf(below.times(kink, function), 2 * half);
    Vectors.scale(product, sign);
    System.arraycopy(
        above.times(kink, Arrays.copyOfRange(function, half, 2 * half)), 0, product, half, half);
    return product;
  }
}

package org.quadrille.surrogates.polynomial.expansion;

import java.util.Arrays;
import org.quadrille.numerics.linear.Vectors;

/**
 * Polynomials that are orthonormal under some weighted points, by Stieltjes's procedure. The points
 * must far outnumber the degree.
 *
 * @param centres a in the recurrence b[k+1]·p[k+1] = (t − a[k])·p[k] − b[k]·p[k−1]
 * @param lengths b; the constant polynomial is 1/b[0]
 */
public record RulePolynomials(double[] centres, double[] lengths) {
  /** Those up to a degree. The weights need not sum to 1. */
  public static RulePolynomials of(double[] points, double[] weights, int degree) {
    RulePolynomials made = new RulePolynomials(new double[degree + 1], new double[degree + 1]);
    double[] previous = new double[points.length];
    double[] current = Arrays.stream(weights).map(Math::sqrt).toArray();
    for (int k = 0; k <= degree; k++) {
      made.lengths[k] = Vectors.norm(current);
      Vectors.scale(current, 1 / made.lengths[k]);
      for (int i = 0; i < points.length; i++) {
        made.centres[k] += points[i] * current[i] * current[i];
      }
      double[] next = made.next(k, points, previous, current);
      previous = current;
      current = next;
    }
    return made;
  }

  /** {@code [polynomial][point]}. */
  public double[][] evaluate(double[] points) {
    double[][] table = new double[lengths.length][];
    table[0] = new double[points.length];
    Arrays.fill(table[0], 1 / lengths[0]);
    for (int k = 1; k < table.length; k++) {
      table[k] =
          next(k - 1, points, k > 1 ? table[k - 2] : new double[points.length], table[k - 1]);
      Vectors.scale(table[k], 1 / lengths[k]);
    }
    return table;
  }

  /** The coefficients of (t − origin) times a polynomial whose last coefficient is 0. */
  double[] times(double origin, double[] coefficients) {
    double[] product = new double[lengths.length];
    for (int k = 0; k + 1 < product.length; k++) {
      product[k] += (centres[k] - origin) * coefficients[k] + lengths[k + 1] * coefficients[k + 1];
      product[k + 1] += lengths[k + 1] * coefficients[k];
    }
    return product;
  }

  private double[] next(int k, double[] points, double[] previous, double[] current) {
    double[] next = new double[points.length];
    double centre = centres[k];
    double back = lengths[k];
    for (int i = 0; i < next.length; i++) {
      next[i] = (points[i] - centre) * current[i] - back * previous[i];
    }
    return next;
  }
}

package org.quadrille.surrogates.polynomial.hdmr;

import java.util.Arrays;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * A and b of eq. 37 and 38, for an output that is centred, which the paper's is not.
 *
 * @param meanSquare that of the output
 */
record Equations(double[][] a, double[] b, double meanSquare) {
  double[] times(double[] coefficients) {
    return Matrices.multiplyTransposed(a, coefficients);
  }

  /** The mean square of what some coefficients leave of the output, given Ac. */
  double misfit(double[] c, double[] ac) {
    return Math.max(0, meanSquare - 2 * Vectors.dot(b, c) + Vectors.dot(c, ac));
  }

  /** The equations of some terms, for what the coefficients so far leave of the output. */
  Equations restrictedTo(int[] terms, double[] soFar) {
    double[] fitted = times(soFar);
    double[][] part =
        terms.length == b.length
            ? a
            : Arrays.stream(terms)
                .mapToObj(row -> Vectors.pick(a[row], terms))
                .toArray(double[][]::new);
    return new Equations(
        part, Vectors.pick(Vectors.minus(b, fitted), terms), misfit(soFar, fitted));
  }
}

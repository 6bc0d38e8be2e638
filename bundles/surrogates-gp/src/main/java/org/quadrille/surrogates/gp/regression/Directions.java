package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/** Sets of directions, as rows. */
public final class Directions {
  private static final double LEAST_OWN_PART = 1e-9;

  private Directions() {}

  /** Gram-Schmidt, in order. A row that depends on the earlier ones is left out. */
  public static double[][] orthonormal(double[][] rows) {
    double[][] basis = new double[0][];
    for (double[] row : rows) {
      double[] own = outside(basis, outside(basis, row));
      double length = Vectors.norm(own);
      if (length > LEAST_OWN_PART * Vectors.norm(row)) {
        Vectors.scale(own, 1 / length);
        basis = with(basis, own);
      }
    }
    return basis;
  }

  public static double[][] with(double[][] rows, double[] last) {
    double[][] more = Arrays.copyOf(rows, rows.length + 1);
    more[rows.length] = last;
    return more;
  }

  /** A vector less its part along some orthonormal directions. */
  public static double[] outside(double[][] basis, double[] vector) {
    double[] rest = vector.clone();
    for (double[] direction : basis) {
      Vectors.addScaled(rest, -Vectors.dot(direction, rest), direction);
    }
    return rest;
  }

  /** The same for points, which have a row for each coordinate. */
  public static double[][] outside(double[][] basis, double[][] x) {
    double[][] rest = Matrices.copy(x);
    for (double[] direction : basis) {
      double[] along = Matrices.multiplyTransposed(x, direction);
      for (int j = 0; j < rest.length; j++) {
        Vectors.addScaled(rest[j], -direction[j], along);
      }
    }
    return rest;
  }
}

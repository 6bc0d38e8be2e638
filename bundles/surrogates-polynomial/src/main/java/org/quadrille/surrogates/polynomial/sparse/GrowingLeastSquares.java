package org.quadrille.surrogates.polynomial.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * A least-squares fit that starts with a constant and gains a column at a time, by Gram-Schmidt.
 */
final class GrowingLeastSquares {
  /** A column with less of its squared length to itself adds nothing that can be trusted. */
  private static final double COLLINEAR = 1e-12;

  /** A run with less freedom than this is fitted by a column of its own. */
  private static final double PINNED = 1e-7;

  private final int n;
  private final double[] residuals;
  private final double[] leaveOneOut;
  private final double[] leverages;
  private final List<Double> projections = new ArrayList<>();
  private double[][] orthonormal = new double[0][];

  /** The columns of R⁻¹, where the design is QR. */
  private double[][] inverseFactor = new double[0][];

  private double inverseTrace;

  GrowingLeastSquares(double[] values) {
    n = values.length;
    residuals = values.clone();
    leaveOneOut = values.clone();
    leverages = new double[n];
    add(Vectors.filled(n, 1));
  }

  /** Takes a column over, unless the earlier ones explain it. */
  boolean add(double[] column) {
    int k = orthonormal.length;
    double whole = Vectors.dot(column, column);
    double[] removed = orthogonalise(column);
    if (Vectors.dot(column, column) < whole / 4) {
      Vectors.addScaled(removed, 1, orthogonalise(column));
    }
    double length = Vectors.norm(column);
    if (!(length * length > COLLINEAR * whole)) {
      return false;
    }
    Vectors.scale(column, 1 / length);
    double[] inverse = new double[k + 1];
    for (int l = 0; l < k; l++) {
      Vectors.addScaled(inverse, removed[l] / length, inverseFactor[l], 0, l + 1);
    }
    inverse[k] = 1 / length;
    inverseTrace += Vectors.dot(inverse, inverse);
    orthonormal = Arrays.copyOf(orthonormal, k + 1);
    orthonormal[k] = column;
    inverseFactor = Arrays.copyOf(inverseFactor, k + 1);
    inverseFactor[k] = inverse;
    double projection = Vectors.dot(column, residuals);
    projections.add(projection);
    Vectors.addScaled(residuals, -projection, column);
    for (int i = 0; i < n; i++) {
      leverages[i] += column[i] * column[i];
      if (1 - leverages[i] > PINNED) {
        leaveOneOut[i] = residuals[i] / (1 - leverages[i]);
      }
    }
    return true;
  }

  /** The residuals; the array changes as columns are added. */
  double[] residuals() {
    return residuals;
  }

  double[] leaveOneOut() {
    return leaveOneOut.clone();
  }

  /**
   * The mean squared leave-one-out error, with the small-sample factor of Chapelle, Vapnik and
   * Bengio ("Model selection for small sample regression").
   */
  double correctedError() {
    return Vectors.dot(leaveOneOut, leaveOneOut) / (n - orthonormal.length) * (1 + inverseTrace);
  }

  /** The fit by the first few columns alone, the constant among them. */
  double[] coefficients(int columns) {
    double[] coefficients = new double[columns];
    for (int l = 0; l < columns; l++) {
      Vectors.addScaled(coefficients, projections.get(l), inverseFactor[l], 0, l + 1);
    }
    return coefficients;
  }

  /** Takes the earlier columns out of one, and gives the multiple of each that was added. */
  private double[] orthogonalise(double[] column) {
    double[] weights = Matrices.multiply(orthonormal, column);
    Vectors.scale(weights, -1);
    Vectors.addCombination(column, weights, orthonormal, 0, n);
    return weights;
  }
}

package org.quadrille.distributions;

import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.numerics.linear.Vectors;

/**
 * Cholesky's factor of a correlation matrix, as a map of columns. Stored runs are found by their
 * points, so it keeps clear of the tuned kernels, whose last digits depend on the processor.
 */
record LowerFactor(double[][] lower) implements CopulaFamily.Copula {
  static LowerFactor of(double[][] matrix) {
    return new LowerFactor(
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix), 1e-12, 0).getL().getData());
  }

  @Override
  public double[][] correlate(double[][] independent) {
    double[][] dependent = new double[lower.length][independent[0].length];
    for (int j = 0; j < lower.length; j++) {
      for (int k = 0; k <= j; k++) {
        add(dependent[j], lower[j][k], independent[k]);
      }
    }
    return dependent;
  }

  @Override
  public double[][] decorrelate(double[][] dependent) {
    double[][] independent = new double[lower.length][dependent[0].length];
    for (int j = 0; j < lower.length; j++) {
      add(independent[j], 1 / lower[j][j], dependent[j]);
      for (int k = 0; k < j; k++) {
        add(independent[j], -lower[j][k] / lower[j][j], independent[k]);
      }
    }
    return independent;
  }

  /** The factor of a few listed pairs is mostly zeros. */
  private static void add(double[] target, double weight, double[] column) {
    if (weight != 0) {
      Vectors.addScaled(target, weight, column);
    }
  }
}

package org.quadrille.numerics.linear;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix of up to a few hundred rows.
 *
 * @param values from the largest down
 * @param vectors a row of length 1 for each value, whose entry of largest size is positive
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
  /** Decomposes the symmetric part of a square matrix of finite numbers. */
  public static SymmetricEigen of(double[][] a) {
    int n = a.length;
    double largest =
        Arrays.stream(a).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    double scale = largest > 0 ? largest : 1;
    double[][] symmetric = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        symmetric[i][j] = (a[i][j] / scale + a[j][i] / scale) / 2;
      }
    }
    // The QL iteration may not converge on many eigenvalues near 0, so it gets them near 1.
    Matrices.addToDiagonal(symmetric, 1);
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(symmetric, false));
    double[] values = Vectors.times(scale, Vectors.minus(eigen.getRealEigenvalues(), 1));
    double[][] vectors = new double[n][];
    Arrays.setAll(vectors, k -> withPositivePeak(eigen.getEigenvector(k).toArray()));
    return new SymmetricEigen(values, vectors);
  }

  /** Turns a vector, in place, so that its entry of the largest size is positive. */
  public static double[] withPositivePeak(double[] vector) {
    double peak = 0;
    for (double entry : vector) {
      peak = Math.abs(entry) > Math.abs(peak) ? entry : peak;
    }
    Vectors.scale(vector, Math.signum(peak));
    return vector;
  }
}

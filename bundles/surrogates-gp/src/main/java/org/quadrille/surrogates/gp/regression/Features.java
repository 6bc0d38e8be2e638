package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import org.quadrille.numerics.linear.Vectors;

/**
 * A partial Cholesky factor of a smooth kernel's matrix, with pivoting (Harbrecht, Peters and
 * Schneider, "On the low-rank approximation by the pivoted Cholesky decomposition"). In a few
 * dimensions some dozens of features reproduce the matrix to well under the nugget.
 *
 * @param pivots the runs that serve as centres
 * @param decays for each centre, the kernel's derivative by the squared distance at every run
 * @param values for each feature, its value at every run; at the centres they form a triangle L
 */
record Features(int[] pivots, double[][] decays, double[][] values) {
  static final int MOST = 200;
  private static final double ROUND_OFF = 2e-14;

  /** Adds features until what is left of the matrix has at most some trace. */
  static Features of(Kernel kernel, double[][] points, double tolerance) {
    int n = points[0].length;
    int most = Math.min(n, MOST);
    int[] pivots = new int[most];
    double[][] decays = new double[most][];
    double[][] values = new double[most][];
    double[] left = Vectors.filled(n, 1);
    int count = 0;
    int pivot = 0;
    do {
      pivots[count] = pivot;
      double[] feature = Kernel.distances(points, points, pivot);
      decays[count] = kernel.correlateWithSlopes(feature, 0);
      Vectors.addCombination(feature, negatedAt(values, count, pivot), values, 0, n);
      Vectors.scale(feature, 1 / Math.sqrt(feature[pivot]));
      values[count++] = feature;
      Vectors.addProduct(left, -1, feature, feature, 0);
      pivot = largest(left);
    } while (count < most && left[pivot] > ROUND_OFF && Vectors.sum(left) > tolerance);
    return new Features(
        Arrays.copyOf(pivots, count), Arrays.copyOf(decays, count), Arrays.copyOf(values, count));
  }

  private static double[] negatedAt(double[][] rows, int count, int run) {
    double[] negated = new double[count];
    for (int k = 0; k < count; k++) {
      negated[k] = -rows[k][run];
    }
    return negated;
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  int count() {
    return pivots.length;
  }

  /** L⁻¹b: what a linear functional gives for the features, from what it gives for the kernels. */
  double[] ofKernels(double[] b) {
    double[] x = b.clone();
    for (int c = 0; c < x.length; c++) {
      x[c] /= values[c][pivots[c]];
      for (int later = c + 1; later < x.length; later++) {
        x[later] -= values[c][pivots[later]] * x[c];
      }
    }
    return x;
  }

  /** L⁻ᵀB, in place: weights of the kernels, from weights of the features. */
  double[][] toKernels(double[][] b) {
    for (int c = count() - 1; c >= 0; c--) {
      double[] weights = Vectors.pick(values[c], Arrays.copyOfRange(pivots, c + 1, count()));
      Vectors.scale(weights, -1);
      Vectors.addCombination(b[c], weights, Arrays.copyOfRange(b, c + 1, count()), 0, b[c].length);
      Vectors.scale(b[c], 1 / values[c][pivots[c]]);
    }
    return b;
  }
}

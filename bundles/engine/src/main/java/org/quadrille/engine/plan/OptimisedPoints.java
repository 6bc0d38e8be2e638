package org.quadrille.engine.plan;

import java.util.Arrays;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.numerics.distribution.StandardNormal;

/**
 * The first points of a Sobol' sequence, with their coordinates paired anew. In so few points, many
 * of Sobol's columns and their products are correlated, and a fit takes one effect for another. So
 * values change rows within their column while that lowers a discrepancy (Jin, Chen and Sudjianto,
 * "An efficient algorithm for constructing optimal design of computer experiments").
 *
 * <p>The first 32 points are optimised together, and then each block that doubles them. Run stores
 * are keyed by these points, so no digit of this arithmetic may ever change.
 */
final class OptimisedPoints {
  /** Past so many points, optimising gains too little. */
  static final int POINTS = 256;

  private static final int FIRST_BLOCK = 32;

  /** Each column stays stratified in every aligned group of so many points, or twice, and so on. */
  private static final int GROUP = 16;

  /** What the budgets that end inside a block count for together, beside its end. */
  private static final double INSIDE = 0.6;

  private static final int PASSES = 6;

  /** Of all columns together. With more, interactions of high order would drown the pairs. */
  private static final double MOST_WEIGHT = 0.75;

  private final double[][] start;
  private int optimised;

  /** The first points of a sequence that has at least {@link #POINTS}. */
  OptimisedPoints(Design sobol) {
    this.start = sobol.points(0, POINTS);
  }

  /** A design of that sequence, of any size, with these points in place of its first. */
  Design startOf(Design sobol) {
    return new Design() {
      @Override
      public long size() {
        return sobol.size();
      }

      @Override
      public Layout layout() {
        return sobol.layout();
      }

      @Override
      public boolean isExtensible() {
        return true;
      }

      @Override
      public double[][] points(long first, int count) {
        double[][] points = sobol.points(first, count);
        if (first < POINTS) {
          int end = (int) Math.min(POINTS, first + count);
          optimiseUpTo(end);
          for (int j = 0; j < points.length; j++) {
            System.arraycopy(start[j], (int) first, points[j], 0, end - (int) first);
          }
        }
        return points;
      }
    };
  }

  private synchronized void optimiseUpTo(int count) {
    while (optimised < count) {
      int end = Math.max(FIRST_BLOCK, 2 * optimised);
      // The squared discrepancy is the sum of these terms, one for each pair of points.
      double[][] terms = weights(optimised, end);
      for (double[] column : start) {
        multiply(terms, kernel(column, end), false);
      }
      for (int pass = 0; pass < PASSES; pass++) {
        for (double[] column : start) {
          double[][] kernel = kernel(column, end);
          multiply(terms, kernel, true);
          exchange(column, kernel, terms);
          multiply(terms, kernel, false);
        }
      }
      optimised = end;
    }
  }

  /** A pair counts for each budget of whole groups that holds it. */
  private static double[][] weights(int from, int end) {
    double[][] weights = new double[end][end];
    for (int a = 0; a < end; a++) {
      for (int b = 0; b < end; b++) {
        int budgets = (end - 1 - Math.max(a, b)) / GROUP;
        weights[a][b] = 1 + INSIDE * budgets * GROUP / (end - from);
      }
    }
    return weights;
  }

  /**
   * One column's factor of the kernel. To suit a bounded input it has the kernel of the unanchored
   * discrepancy, and for one with tails Hermite's first two polynomials. Interactions count the
   * more, the more points there are for each input.
   */
  private double[][] kernel(double[] column, int end) {
    double weight =
        Math.min(
            Math.sqrt((double) end / FIRST_BLOCK / start.length) / 8, MOST_WEIGHT / start.length);
    double[] z = Arrays.stream(column, 0, end).map(StandardNormal::quantile).toArray();
    double[][] kernel = new double[end][end];
    for (int a = 0; a < end; a++) {
      for (int b = 0; b <= a; b++) {
        double u = column[a];
        double v = column[b];
        double bounded = 10 * (1.0 / 3 + (u * u + v * v) / 2 - Math.max(u, v));
        double tailed = z[a] * z[b] + (z[a] * z[a] - 1) * (z[b] * z[b] - 1) / 8;
        kernel[a][b] = 1 + weight * (bounded + tailed);
        kernel[b][a] = kernel[a][b];
      }
    }
    return kernel;
  }

  private static void multiply(double[][] terms, double[][] kernel, boolean byInverse) {
    for (int a = 0; a < terms.length; a++) {
      for (int b = 0; b < terms.length; b++) {
        terms[a][b] = byInverse ? terms[a][b] / kernel[a][b] : terms[a][b] * kernel[a][b];
      }
    }
  }

  /** Makes each exchange within the newest block that lowers the discrepancy. */
  private void exchange(double[] column, double[][] kernel, double[][] others) {
    for (int a = optimised; a < kernel.length; a++) {
      for (int b = a + 1; b < kernel.length; b++) {
        int strata = Integer.highestOneBit(a ^ b);
        boolean keepsStrata =
            strata < GROUP || (int) (column[a] * strata) == (int) (column[b] * strata);
        if (keepsStrata && change(kernel, others, a, b) < 0) {
          swap(column, a, b);
          double[] row = kernel[a];
          kernel[a] = kernel[b];
          kernel[b] = row;
          for (double[] each : kernel) {
            swap(each, a, b);
          }
        }
      }
    }
  }

  private static double change(double[][] kernel, double[][] others, int a, int b) {
    double sum = (others[a][a] - others[b][b]) * (kernel[b][b] - kernel[a][a]) / 2;
    for (int i = 0; i < kernel.length; i++) {
      if (i != a && i != b) {
        sum += (others[a][i] - others[b][i]) * (kernel[b][i] - kernel[a][i]);
      }
    }
    return sum;
  }

  private static void swap(double[] values, int a, int b) {
    double value = values[a];
    values[a] = values[b];
    values[b] = value;
  }
}

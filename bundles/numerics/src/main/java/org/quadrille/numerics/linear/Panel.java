package org.quadrille.numerics.linear;

import java.util.function.Consumer;
import org.quadrille.api.provider.Workers;

/**
 * The kernel behind every cubic operation: adds combinations of source rows to a few target rows,
 * in tiles that stay in the cache.
 *
 * @param first the first target row
 * @param end the row after the last
 */
record Panel(int first, int end) {
  static final int ROWS = 24;
  private static final int TILE = 1024;

  /** Under this many multiplications, handing work to other threads costs more than it gains. */
  private static final double SMALL = 2e6;

  /** Which entries of the target take part. Those next to the diagonal may be written too. */
  enum Shape {
    FULL,
    /** Those on and right of the diagonal. */
    UPPER,
    /** Those on and left of the diagonal. */
    LOWER,
    /** Those that a lower triangular source can reach. */
    FROM_LOWER
  }

  /** Runs a task on each panel of the rows from {@code first} up to {@code end}. */
  static void forEach(int first, int end, double work, Workers workers, Consumer<Panel> task) {
    workers.checkpoint();
    // Taller panels read the source less often, where there are still enough for the threads.
    int rows = end - first > 8 * ROWS ? 2 * ROWS : ROWS;
    (work < SMALL ? Workers.SERIAL : workers)
        .forEach(
            (end - first + rows - 1) / rows,
            p -> task.accept(new Panel(first + p * rows, Math.min(end, first + (p + 1) * rows))));
  }

  /** Weights for {@link #add}: this panel's columns of some rows of a matrix, times a sign. */
  double[][] columnsOf(double[][] matrix, int from, int to, double sign) {
    double[][] weights = new double[end - first][to - from];
    for (int k = from; k < to; k++) {
      double[] row = matrix[k];
      for (int i = first; i < end; i++) {
        weights[i - first][k - from] = sign * row[i];
      }
    }
    return weights;
  }

  /** Adds Σ weights[i - first][k]·source[from + k] to each row i of this panel. */
  void add(double[][] target, double[][] weights, double[][] source, int from, Shape shape) {
    int left = shape == Shape.UPPER ? first : 0;
    int right =
        switch (shape) {
          case FULL, UPPER -> target[first].length;
          case LOWER -> end;
          case FROM_LOWER -> from + weights[0].length;
        };
    int tiles = Math.max(1, (right - left + TILE - 1) / TILE);
    int width = (right - left + tiles - 1) / tiles;
    for (int start = left; start < right; start += width) {
      addTile(target, weights, source, from, shape, start, Math.min(right, start + width));
    }
  }

  /** Like {@link #add}, for the columns from {@code left} up to {@code right} alone. */
  void addTile(
      double[][] target,
      double[][] weights,
      double[][] source,
      int from,
      Shape shape,
      int left,
      int right) {
    int count = weights[0].length;
    for (int k = 0; k < count; k += 3) {
      int depth = Math.min(3, count - k);
      int reach = shape == Shape.FROM_LOWER ? Math.min(right, from + k + depth) : right;
      for (int i = first; i < end; i += 3) {
        int last = Math.min(i + 2, end - 1);
        int start = shape == Shape.UPPER ? Math.max(left, i) : left;
        int stop = shape == Shape.LOWER ? Math.min(reach, last + 1) : reach;
        if (Processor.FUSES && depth == 3 && last == i + 2) {
          addThreeByThree(target, weights, source, i, k, from + k, start, stop);
          continue;
        }
        for (int row = i; row <= last; row++) {
          for (int l = k; l < k + depth; l++) {
            Vectors.addScaled(target[row], weights[row - first][l], source[from + l], start, stop);
          }
        }
      }
    }
  }

  /**
   * Three source rows into three target rows: the largest loop that Java 17 turns into SIMD without
   * a flag. The benchmark {@code DenseKernels} slows fourfold if a change stops that.
   */
  private void addThreeByThree(
      double[][] target,
      double[][] weights,
      double[][] source,
      int row,
      int weight,
      int sourceRow,
      int from,
      int to) {
    double[] t0 = target[row];
    double[] t1 = target[row + 1];
    double[] t2 = target[row + 2];
    double w00 = weights[row - first][weight];
    double w01 = weights[row - first][weight + 1];
    double w02 = weights[row - first][weight + 2];
    double w10 = weights[row + 1 - first][weight];
    double w11 = weights[row + 1 - first][weight + 1];
    double w12 = weights[row + 1 - first][weight + 2];
    double w20 = weights[row + 2 - first][weight];
    double w21 = weights[row + 2 - first][weight + 1];
    double w22 = weights[row + 2 - first][weight + 2];
    double[] x0 = source[sourceRow];
    double[] x1 = source[sourceRow + 1];
    double[] x2 = source[sourceRow + 2];
    for (int i = from; i < to; i++) {
      double v0 = x0[i];
      double v1 = x1[i];
      double v2 = x2[i];
      double u0 = t0[i];
      double u1 = t1[i];
      double u2 = t2[i];
      t0[i] = Math.fma(w02, v2, Math.fma(w01, v1, Math.fma(w00, v0, u0)));
      t1[i] = Math.fma(w12, v2, Math.fma(w11, v1, Math.fma(w10, v0, u1)));
      t2[i] = Math.fma(w22, v2, Math.fma(w21, v1, Math.fma(w20, v0, u2)));
    }
  }
}

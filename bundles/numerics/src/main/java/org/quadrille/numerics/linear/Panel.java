package org.quadrille.numerics.linear;

import java.util.Arrays;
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
  static final int ROWS = 32;
  private static final int TILE = 768;

  /** Under this many multiplications, handing work to other threads costs more than it gains. */
  private static final double SMALL = 2e6;

  /** From these sizes on a {@link BlockProduct} repays its packing, and the time to compile it. */
  private static final int LONG_ROW = 400;

  private static final int MANY_WEIGHTS = 48;

  /** Which entries of the target take part. Those across the diagonal from them may be spoilt. */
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
    int rows = end - first >= LONG_ROW && BlockProduct.AVAILABLE.isPresent() ? 3 * ROWS : ROWS;
    int panels = (end - first + rows - 1) / rows;
    (work < SMALL ? Workers.SERIAL : workers)
        .forEach(
            panels,
            p -> {
              // In a lower triangle the last panel is the longest, so it should not be left to
              // last.
              int start = first + (panels - 1 - p) * rows;
              task.accept(new Panel(start, Math.min(end, start + rows)));
            });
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
    if (target[first].length >= LONG_ROW
        && weights[0].length >= MANY_WEIGHTS
        && BlockProduct.AVAILABLE.isPresent()) {
      double[][] rows = Arrays.copyOfRange(target, first, end);
      BlockProduct.AVAILABLE
          .get()
          .add(rows, weights, source, from, left, right, shape == Shape.FROM_LOWER);
      return;
    }
    int tiles = Math.max(1, (right - left + TILE - 1) / TILE);
    int width = (right - left + tiles - 1) / tiles;
    for (int start = left; start < right; start += width) {
      addTile(target, weights, source, from, shape, start, Math.min(right, start + width));
    }
  }

  private void addTile(
      double[][] target,
      double[][] weights,
      double[][] source,
      int from,
      Shape shape,
      int left,
      int right) {
    int count = weights[0].length;
    for (int k = 0; k < count; k += 4) {
      int reach = shape == Shape.FROM_LOWER ? Math.min(right, from + k + 4) : right;
      for (int i = first; i < end; i++) {
        int start = shape == Shape.UPPER ? Math.max(left, i) : left;
        int stop = shape == Shape.LOWER ? Math.min(reach, i + 1) : reach;
        if (k + 4 <= count) {
          Vectors.addFour(target[i], weights[i - first], k, source, from + k, start, stop);
        } else {
          for (int last = k; last < count; last++) {
            Vectors.addScaled(
                target[i], weights[i - first][last], source[from + last], start, stop);
          }
        }
      }
    }
  }
}

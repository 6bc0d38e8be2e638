package org.quadrille.numerics.linear;

import java.util.concurrent.atomic.AtomicLong;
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
  static final int ROWS = 40;
  private static final int TILE = 512;

  /** Under this many multiplications, handing work to other threads costs more than it gains. */
  private static final double SMALL = 2e6;

  /** From so many rows on, taller panels repay their packing better and still share out evenly. */
  private static final int MANY_ROWS = 600;

  /** With fewer rows of the target or of the source, packing them costs more than it gains. */
  private static final int WORTH_PACKING = 10;

  /** A {@link BlockProduct} takes as long to load and compile as it saves on this much work. */
  private static final long WARM_UP = 5_000_000_000L;

  /** The process's multiplications so far. Like the JIT's own counters, it changes no result. */
  private static final AtomicLong DONE = new AtomicLong();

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

  /**
   * To each target[i], add sign·Σ weights[k][i]·source[k] for k from {@code from} up to {@code to}.
   */
  record Product(
      double[][] target,
      double sign,
      double[][] weights,
      double[][] source,
      int from,
      int to,
      Shape shape) {
    /** The first column that a row needs. */
    int left(int row) {
      return shape == Shape.UPPER ? row : 0;
    }

    /** The column after the last that a row needs from the source's rows before some row. */
    int right(int row, int sourceEnd) {
      int length = target[0].length;
      return shape == Shape.LOWER
          ? Math.min(length, row + 1)
          : shape == Shape.FROM_LOWER ? sourceEnd : length;
    }
  }

  /** Runs a task on each panel of the rows from {@code first} up to {@code end}. */
  static void forEach(int first, int end, double work, Workers workers, Consumer<Panel> task) {
    workers.checkpoint();
    if (DONE.get() < WARM_UP) {
      DONE.addAndGet((long) work);
    }
    int rows = end - first >= MANY_ROWS ? 2 * ROWS : ROWS;
    int panels = (end - first + rows - 1) / rows;
    // In a lower triangle the last panel is the longest, so it goes first.
    (work < SMALL ? Workers.SERIAL : workers)
        .forEach(
            panels,
            p -> {
              int start = first + (panels - 1 - p) * rows;
              task.accept(new Panel(start, Math.min(end, start + rows)));
            });
  }

  /** Works out this panel's rows of a product. */
  void add(Product product) {
    if (Math.min(end - first, product.to - product.from) >= WORTH_PACKING
        && DONE.get() >= WARM_UP
        && BlockProduct.AVAILABLE.isPresent()) {
      BlockProduct.AVAILABLE.get().add(this, product);
    } else {
      addPlainly(product);
    }
  }

  /** The same in loops that the JIT turns into SIMD by itself. */
  void addPlainly(Product product) {
    int left = product.left(first);
    int right = product.right(end - 1, product.to);
    int tiles = Math.max(1, (right - left + TILE - 1) / TILE);
    int width = (right - left + tiles - 1) / tiles;
    for (int start = left; start < right; start += width) {
      for (int k = product.from; k < product.to; k += 4) {
        addFour(product, k, start, start + width);
      }
    }
  }

  private void addFour(Product product, int k, int left, int right) {
    int count = Math.min(4, product.to - k);
    double[] weights = new double[4];
    double[][] rows = new double[4][];
    for (int r = 0; r < 4; r++) {
      rows[r] = product.source[k + Math.min(r, count - 1)];
    }
    for (int i = first; i < end; i++) {
      for (int r = 0; r < count; r++) {
        weights[r] = product.sign * product.weights[k + r][i];
      }
      Vectors.addFour(
          product.target[i],
          weights,
          0,
          rows,
          0,
          Math.max(left, product.left(i)),
          Math.min(right, product.right(i, k + count)));
    }
  }
}

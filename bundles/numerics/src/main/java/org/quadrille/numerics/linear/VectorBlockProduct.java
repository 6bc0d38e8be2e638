package org.quadrille.numerics.linear;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Goto and van de Geijn's scheme ("Anatomy of high-performance matrix multiplication") on the
 * Vector API: the source is packed into strips that stay in the cache, and a tile of four rows by
 * three vectors stays in registers.
 */
final class VectorBlockProduct implements BlockProduct {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int HEIGHT = 4;
  private static final int WIDTH = 3 * LANES;

  /** The source's rows, and its columns, that are packed at a time. */
  private static final int DEPTH = 128;

  private static final int SPAN = 384;

  @Override
  public boolean gains() {
    return LANES >= 4;
  }

  @Override
  public void add(
      double[][] target,
      double[][] weights,
      double[][] source,
      int from,
      int left,
      int right,
      boolean lowerSource) {
    int count = weights[0].length;
    int height = (target.length + HEIGHT - 1) / HEIGHT * HEIGHT;
    double[][] rows = padded(target, height, right);
    double[][] factors = padded(weights, height, count);
    // The last strip may be too narrow for a tile, and is summed here instead.
    double[][] edge = new double[height][WIDTH];
    int whole = right - (right - left) % WIDTH;
    double[] packed = new double[DEPTH * SPAN];
    for (int start = left; start < right; start += SPAN) {
      for (int k = 0; k < count; k += DEPTH) {
        int depth = Math.min(DEPTH, count - k);
        int stop = Math.min(start + SPAN, lowerSource ? Math.min(right, from + k + depth) : right);
        for (int row = 0; row < depth; row++) {
          pack(source[from + k + row], start, stop, right, packed, row * WIDTH);
        }
        for (int j = start; j < stop; j += WIDTH) {
          int strip = (j - start) * DEPTH;
          for (int i = 0; i < height; i += HEIGHT) {
            addTile(
                j < whole ? rows : edge, i, j < whole ? j : 0, factors, k, depth, packed, strip);
          }
        }
      }
    }
    for (int i = 0; i < target.length; i++) {
      for (int j = whole; j < right; j++) {
        target[i][j] += edge[i][j - whole];
      }
    }
  }

  private static double[][] padded(double[][] rows, int height, int length) {
    double[][] all = Arrays.copyOf(rows, height);
    Arrays.fill(all, rows.length, height, new double[length]);
    return all;
  }

  /** Deals a stretch of a row out to the strips. */
  private static void pack(double[] row, int start, int stop, int right, double[] packed, int at) {
    for (int j = start; j < stop; j += WIDTH) {
      int to = at + (j - start) * DEPTH;
      if (j + WIDTH <= right) {
        DoubleVector.fromArray(SPECIES, row, j).intoArray(packed, to);
        DoubleVector.fromArray(SPECIES, row, j + LANES).intoArray(packed, to + LANES);
        DoubleVector.fromArray(SPECIES, row, j + 2 * LANES).intoArray(packed, to + 2 * LANES);
      } else {
        System.arraycopy(row, j, packed, to, right - j);
      }
    }
  }

  /** Written out, since a vector that is kept in an array or passed on would leave its register. */
  private static void addTile(
      double[][] rows,
      int i,
      int j,
      double[][] factors,
      int first,
      int depth,
      double[] packed,
      int strip) {
    double[] wa = factors[i];
    double[] wb = factors[i + 1];
    double[] wc = factors[i + 2];
    double[] wd = factors[i + 3];
    DoubleVector a0 = DoubleVector.fromArray(SPECIES, rows[i], j);
    DoubleVector a1 = DoubleVector.fromArray(SPECIES, rows[i], j + LANES);
    DoubleVector a2 = DoubleVector.fromArray(SPECIES, rows[i], j + 2 * LANES);
    DoubleVector b0 = DoubleVector.fromArray(SPECIES, rows[i + 1], j);
    DoubleVector b1 = DoubleVector.fromArray(SPECIES, rows[i + 1], j + LANES);
    DoubleVector b2 = DoubleVector.fromArray(SPECIES, rows[i + 1], j + 2 * LANES);
    DoubleVector c0 = DoubleVector.fromArray(SPECIES, rows[i + 2], j);
    DoubleVector c1 = DoubleVector.fromArray(SPECIES, rows[i + 2], j + LANES);
    DoubleVector c2 = DoubleVector.fromArray(SPECIES, rows[i + 2], j + 2 * LANES);
    DoubleVector d0 = DoubleVector.fromArray(SPECIES, rows[i + 3], j);
    DoubleVector d1 = DoubleVector.fromArray(SPECIES, rows[i + 3], j + LANES);
    DoubleVector d2 = DoubleVector.fromArray(SPECIES, rows[i + 3], j + 2 * LANES);
    for (int k = 0; k < depth; k++) {
      int at = strip + k * WIDTH;
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, packed, at);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, packed, at + LANES);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, packed, at + 2 * LANES);
      DoubleVector weight = DoubleVector.broadcast(SPECIES, wa[first + k]);
      a0 = weight.fma(x0, a0);
      a1 = weight.fma(x1, a1);
      a2 = weight.fma(x2, a2);
      weight = DoubleVector.broadcast(SPECIES, wb[first + k]);
      b0 = weight.fma(x0, b0);
      b1 = weight.fma(x1, b1);
      b2 = weight.fma(x2, b2);
      weight = DoubleVector.broadcast(SPECIES, wc[first + k]);
      c0 = weight.fma(x0, c0);
      c1 = weight.fma(x1, c1);
      c2 = weight.fma(x2, c2);
      weight = DoubleVector.broadcast(SPECIES, wd[first + k]);
      d0 = weight.fma(x0, d0);
      d1 = weight.fma(x1, d1);
      d2 = weight.fma(x2, d2);
    }
    a0.intoArray(rows[i], j);
    a1.intoArray(rows[i], j + LANES);
    a2.intoArray(rows[i], j + 2 * LANES);
    b0.intoArray(rows[i + 1], j);
    b1.intoArray(rows[i + 1], j + LANES);
    b2.intoArray(rows[i + 1], j + 2 * LANES);
    c0.intoArray(rows[i + 2], j);
    c1.intoArray(rows[i + 2], j + LANES);
    c2.intoArray(rows[i + 2], j + 2 * LANES);
    d0.intoArray(rows[i + 3], j);
    d1.intoArray(rows[i + 3], j + LANES);
    d2.intoArray(rows[i + 3], j + 2 * LANES);
  }
}

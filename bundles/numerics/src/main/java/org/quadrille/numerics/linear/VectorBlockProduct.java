package org.quadrille.numerics.linear;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Goto and van de Geijn's scheme ("Anatomy of high-performance matrix multiplication") on the
 * Vector API: both factors are packed into strips that stay in the cache, and a tile of five rows
 * by two vectors stays in registers. With six rows, Java 25 runs out of AVX2's sixteen.
 */
final class VectorBlockProduct implements BlockProduct {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int HEIGHT = 5;
  private static final int WIDTH = 2 * LANES;

  /** The source's rows, and its columns, that are packed at a time. */
  private static final int DEPTH = 128;

  private static final int SPAN = 128;

  /** New arrays would be out of the cache, which slows a small product by a third. */
  private static final ThreadLocal<double[][]> PACKED_WEIGHTS =
      ThreadLocal.withInitial(() -> new double[2 * Panel.ROWS / HEIGHT][DEPTH * HEIGHT]);

  private static final ThreadLocal<double[][]> PACKED_STRIPS =
      ThreadLocal.withInitial(() -> new double[SPAN / WIDTH][DEPTH * WIDTH]);

  @Override
  public boolean gains() {
    return LANES >= 4;
  }

  @Override
  public void add(Panel panel, Panel.Product product) {
    int first = panel.first();
    int tiles = (panel.end() - first + HEIGHT - 1) / HEIGHT;
    int length = product.target()[first].length;
    double[][] rows = Arrays.copyOfRange(product.target(), first, first + tiles * HEIGHT);
    Arrays.fill(rows, panel.end() - first, rows.length, new double[length]);
    double[][] weights = Arrays.copyOf(PACKED_WEIGHTS.get(), tiles);
    double[][] strips = PACKED_STRIPS.get();
    double[][] edge = new double[HEIGHT][WIDTH];
    for (int k = product.from(); k < product.to(); k += DEPTH) {
      int depth = Math.min(DEPTH, product.to() - k);
      packWeights(panel, product, k, depth, weights);
      int right = product.right(panel.end() - 1, k + depth);
      for (int left = product.left(first); left < right; left += SPAN) {
        packStrips(product.source(), k, depth, left, Math.min(right, left + SPAN), strips);
        for (int i = 0; i < rows.length; i += HEIGHT) {
          int stop =
              Math.min(
                  left + SPAN, Math.min(right, product.right(first + i + HEIGHT - 1, k + depth)));
          for (int s = Math.max(0, product.left(first + i) - left) / WIDTH;
              left + s * WIDTH < stop;
              s++) {
            int j = left + s * WIDTH;
            if (j + WIDTH <= length) {
              addTile(rows, i, j, weights[i / HEIGHT], strips[s], depth);
            } else {
              copy(rows, i, j, edge, 0, 0, length - j);
              addTile(edge, 0, 0, weights[i / HEIGHT], strips[s], depth);
              copy(edge, 0, 0, rows, i, j, length - j);
            }
          }
        }
      }
    }
  }

  private static void copy(
      double[][] from, int row, int column, double[][] to, int toRow, int toColumn, int width) {
    for (int i = 0; i < HEIGHT; i++) {
      System.arraycopy(from[row + i], column, to[toRow + i], toColumn, width);
    }
  }

  private static void packWeights(
      Panel panel, Panel.Product product, int from, int depth, double[][] packed) {
    double sign = product.sign();
    for (int k = 0; k < depth; k++) {
      double[] row = product.weights()[from + k];
      int i = panel.first();
      int at = k * HEIGHT;
      for (double[] tile : packed) {
        if (i + HEIGHT <= panel.end()) {
          tile[at] = sign * row[i];
          tile[at + 1] = sign * row[i + 1];
          tile[at + 2] = sign * row[i + 2];
          tile[at + 3] = sign * row[i + 3];
          tile[at + 4] = sign * row[i + 4];
        } else {
          for (int r = 0; r < HEIGHT; r++) {
            tile[at + r] = i + r < panel.end() ? sign * row[i + r] : 0;
          }
        }
        i += HEIGHT;
      }
    }
  }

  /** Along the rows, which the processor reads ahead. */
  private static void packStrips(
      double[][] source, int from, int depth, int left, int right, double[][] strips) {
    for (int k = 0; k < depth; k++) {
      double[] row = source[from + k];
      for (int j = left, s = 0; j < right; j += WIDTH, s++) {
        if (j + WIDTH <= row.length) {
          DoubleVector.fromArray(SPECIES, row, j).intoArray(strips[s], k * WIDTH);
          DoubleVector.fromArray(SPECIES, row, j + LANES).intoArray(strips[s], k * WIDTH + LANES);
        } else {
          System.arraycopy(row, j, strips[s], k * WIDTH, row.length - j);
        }
      }
    }
  }

  /** Written out, since a vector that is kept in an array or passed on would leave its register. */
  private static void addTile(
      double[][] rows, int i, int j, double[] weights, double[] strip, int depth) {
    DoubleVector a0 = DoubleVector.fromArray(SPECIES, rows[i], j);
    DoubleVector a1 = DoubleVector.fromArray(SPECIES, rows[i], j + LANES);
    DoubleVector b0 = DoubleVector.fromArray(SPECIES, rows[i + 1], j);
    DoubleVector b1 = DoubleVector.fromArray(SPECIES, rows[i + 1], j + LANES);
    DoubleVector c0 = DoubleVector.fromArray(SPECIES, rows[i + 2], j);
    DoubleVector c1 = DoubleVector.fromArray(SPECIES, rows[i + 2], j + LANES);
    DoubleVector d0 = DoubleVector.fromArray(SPECIES, rows[i + 3], j);
    DoubleVector d1 = DoubleVector.fromArray(SPECIES, rows[i + 3], j + LANES);
    DoubleVector e0 = DoubleVector.fromArray(SPECIES, rows[i + 4], j);
    DoubleVector e1 = DoubleVector.fromArray(SPECIES, rows[i + 4], j + LANES);
    for (int k = 0; k < depth; k++) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, strip, k * WIDTH);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, strip, k * WIDTH + LANES);
      DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[k * HEIGHT]);
      a0 = weight.fma(x0, a0);
      a1 = weight.fma(x1, a1);
      weight = DoubleVector.broadcast(SPECIES, weights[k * HEIGHT + 1]);
      b0 = weight.fma(x0, b0);
      b1 = weight.fma(x1, b1);
      weight = DoubleVector.broadcast(SPECIES, weights[k * HEIGHT + 2]);
      c0 = weight.fma(x0, c0);
      c1 = weight.fma(x1, c1);
      weight = DoubleVector.broadcast(SPECIES, weights[k * HEIGHT + 3]);
      d0 = weight.fma(x0, d0);
      d1 = weight.fma(x1, d1);
      weight = DoubleVector.broadcast(SPECIES, weights[k * HEIGHT + 4]);
      e0 = weight.fma(x0, e0);
      e1 = weight.fma(x1, e1);
    }
    a0.intoArray(rows[i], j);
    a1.intoArray(rows[i], j + LANES);
    b0.intoArray(rows[i + 1], j);
    b1.intoArray(rows[i + 1], j + LANES);
    c0.intoArray(rows[i + 2], j);
    c1.intoArray(rows[i + 2], j + LANES);
    d0.intoArray(rows[i + 3], j);
    d1.intoArray(rows[i + 3], j + LANES);
    e0.intoArray(rows[i + 4], j);
    e1.intoArray(rows[i + 4], j + LANES);
  }
}

package org.quadrille.surrogates.polynomial.hdmr;

import java.util.Arrays;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The averages over some runs from which every rule works.
 *
 * @param a of the products of two terms
 * @param b for each output, of its product with each term
 * @param squares for each output, of its square
 */
record Moments(int runs, double[][] a, double[][] b, double[] squares) {
  /** Rows at a time: they stay small beside the matrix. */
  private static final int BLOCK = 1024;

  static Moments of(
      TermSet terms, double[][] inputs, double[][] outputs, int[] runs, Workers workers) {
    int size = terms.size();
    Moments sums =
        new Moments(
            runs.length,
            new double[size][size],
            new double[outputs.length][size],
            new double[outputs.length]);
    double share = 1.0 / runs.length;
    for (int first = 0; first < runs.length; first += BLOCK) {
      workers.checkpoint();
      int[] block = Arrays.copyOfRange(runs, first, Math.min(runs.length, first + BLOCK));
      double[][] rows = terms.rows(inputs, block);
      addScaled(sums.a, share, Matrices.gram(rows, workers));
      for (int output = 0; output < outputs.length; output++) {
        double[] y = Vectors.pick(outputs[output], block);
        Vectors.addScaled(sums.b[output], share, Matrices.multiplyTransposed(rows, y));
        sums.squares[output] += share * Vectors.dot(y, y);
      }
    }
    return sums;
  }

  /** The averages over the other runs. They take over the arrays of the part that is left out. */
  Moments without(Moments part) {
    double rest = runs - part.runs;
    double[][][] whole = {a, b, {squares}};
    double[][][] target = {part.a, part.b, {part.squares}};
    for (int k = 0; k < whole.length; k++) {
      Arrays.stream(target[k]).forEach(row -> Vectors.scale(row, -part.runs / rest));
      addScaled(target[k], runs / rest, whole[k]);
    }
    return new Moments(runs - part.runs, part.a, part.b, part.squares);
  }

  double mean(int output) {
    return b[output][0];
  }

  Equations equations(int output) {
    double mean = mean(output);
    double[] centred = b[output].clone();
    Vectors.addScaled(centred, -mean, a[0]);
    return new Equations(a, centred, squares[output] - mean * mean);
  }

  private static void addScaled(double[][] target, double weight, double[][] rows) {
    for (int row = 0; row < target.length; row++) {
      Vectors.addScaled(target[row], weight, rows[row]);
    }
  }
}

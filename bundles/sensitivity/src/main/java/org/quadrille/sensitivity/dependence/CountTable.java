package org.quadrille.sensitivity.dependence;

import java.util.Arrays;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * How many runs fall in each slice of one input and each range of the output. No row or column is
 * empty.
 *
 * @param shares {@code [slice][range]}; they add up to 1
 * @param slices each row's sum
 * @param ranges each column's sum
 * @param isOrdered whether neighbouring slices are neighbouring values
 */
record CountTable(
    double[][] shares, double[] slices, double[] ranges, double runs, boolean isOrdered) {
  /** A variable with no more values than these keeps each on its own. */
  private static final int FEW_VALUES = 10;

  static CountTable of(int[][] counts, boolean isOrdered) {
    double[][] cells =
        Arrays.stream(counts)
            .map(row -> Arrays.stream(row).asDoubleStream().toArray())
            .toArray(double[][]::new);
    double runs = Arrays.stream(cells).mapToDouble(Vectors::sum).sum();
    Arrays.stream(cells).forEach(row -> Vectors.scale(row, 1 / runs));
    return withMargins(cells, runs, isOrdered).merged(Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** The same with neighbours merged into about so many slices and ranges of equal probability. */
  CountTable merged(int sliceCount, int rangeCount) {
    int[] rows = parts(slices, isOrdered ? sliceCount : Integer.MAX_VALUE);
    int[] columns = parts(ranges, rangeCount);
    double[][] sums = new double[rows[rows.length - 1] + 1][columns[columns.length - 1] + 1];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        sums[rows[i]][columns[j]] += shares[i][j];
      }
    }
    return withMargins(sums, runs, isOrdered);
  }

  /** A cell's share less what it would be, were the two independent. */
  double excess(int slice, int range) {
    return shares[slice][range] - slices[slice] * ranges[range];
  }

  /** The probability below the middle of each cell. */
  static double[] ranks(double[] margin) {
    double[] ranks = new double[margin.length];
    double below = 0;
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = below + margin[i] / 2;
      below += margin[i];
    }
    return ranks;
  }

  private static CountTable withMargins(double[][] shares, double runs, boolean isOrdered) {
    return new CountTable(
        shares,
        Arrays.stream(shares).mapToDouble(Vectors::sum).toArray(),
        Matrices.multiplyTransposed(shares, Vectors.filled(shares.length, 1)),
        runs,
        isOrdered);
  }

  /** The part that each cell goes to. An empty cell joins a neighbour. */
  private static int[] parts(double[] margin, int count) {
    double[] ranks = ranks(margin);
    int[] parts = new int[margin.length];
    int part = -1;
    double previous = -1;
    for (int i = 0; i < parts.length; i++) {
      double own = margin.length <= Math.max(FEW_VALUES, count) ? i : Math.floor(ranks[i] * count);
      if (margin[i] > 0 && own > previous) {
        part++;
        previous = own;
      }
      parts[i] = Math.max(0, part);
    }
    return parts;
  }
}

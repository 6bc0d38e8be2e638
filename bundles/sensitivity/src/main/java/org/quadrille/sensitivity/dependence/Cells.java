package org.quadrille.sensitivity.dependence;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cuts a variable's range into cells of about equal probability. Equal values share a cell.
 *
 * @param edges in rising order; each is the least value of the cell above it
 * @param isOrdered false for names, whose cells have no neighbours
 */
record Cells(double[] edges, boolean isOrdered) {
  /** At most so many cells, by a sample's quantiles. */
  static Cells of(double[] sample, int most) {
    double[] sorted = sample.clone();
    Arrays.setAll(sorted, i -> sorted[i] + 0.0);
    Arrays.sort(sorted);
    int[] starts =
        IntStream.range(1, sorted.length).filter(i -> sorted[i] > sorted[i - 1]).toArray();
    // A cell starts with the first new value in each stretch of ranks, so a common value keeps one
    // to itself.
    return new Cells(
        IntStream.range(0, starts.length)
            .filter(
                k ->
                    starts.length < most
                        || (long) starts[k] * most / sorted.length
                            > (k == 0 ? 0 : (long) starts[k - 1] * most / sorted.length))
            .mapToDouble(k -> sorted[starts[k]])
            .toArray(),
        true);
  }

  /** A cell for each name of an input, whose values are the names' positions. */
  static Cells ofNames(int names) {
    return new Cells(IntStream.range(1, names).asDoubleStream().toArray(), false);
  }

  int count() {
    return edges.length + 1;
  }

  int of(double value) {
    int low = 0;
    for (int left = count(); left > 1; ) {
      int half = left / 2;
      low = edges[low + half - 1] <= value ? low + half : low;
      left -= half;
    }
    return low;
  }
}

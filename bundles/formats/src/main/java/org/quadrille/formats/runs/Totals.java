package org.quadrille.formats.runs;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;

/** Finds rows of totals at a table's end by their numbers, so that they need no label. */
final class Totals {
  private static final int MOST_ROWS = 12;
  private static final int LEAST_RUNS = 8;

  private Totals() {}

  /** How many rows are runs: all, or those whose mean or sum stands in one of the last rows. */
  static int runs(List<double[]> columns, int size) {
    int first = Math.max(LEAST_RUNS, size - MOST_ROWS);
    // Nearly every row fails at its first column, so the others are seldom added up.
    IdentityHashMap<double[], DoubleSummaryStatistics> surely = new IdentityHashMap<>();
    for (int runs = first; runs < size; runs++) {
      for (int row = runs; row < size; row++) {
        int agreeing = 0;
        for (double[] column : columns) {
          DoubleSummaryStatistics above = statistics(column, first, runs);
          above.combine(surely.computeIfAbsent(column, key -> statistics(key, 0, first)));
          if (Double.isNaN(column[row]) || !(above.getMin() < above.getMax())) {
            continue;
          } else if (!isTotal(column[row], above) || !isNew(column, runs, row)) {
            agreeing = 0;
            break;
          }
          agreeing++;
        }
        if (agreeing > 0) {
          return runs;
        }
      }
    }
    return size;
  }

  private static DoubleSummaryStatistics statistics(double[] column, int from, int to) {
    return Arrays.stream(column, from, to)
        .filter(value -> !Double.isNaN(value))
        .summaryStatistics();
  }

  /** A spreadsheet saves nine or ten digits of an average. */
  private static boolean isTotal(double value, DoubleSummaryStatistics runs) {
    double tolerance = Math.min(1e-7 * Math.abs(value), 1e-6 * (runs.getMax() - runs.getMin()));
    return Math.abs(runs.getAverage() - value) <= tolerance
        || Math.abs(runs.getSum() - value) <= tolerance;
  }

  /** A value that a run has too, such as the centre of a grid, is no total. */
  private static boolean isNew(double[] column, int runs, int row) {
    return Arrays.stream(column, 0, runs).noneMatch(value -> value == column[row]);
  }
}

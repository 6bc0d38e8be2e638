package org.quadrille.formats.runs;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds rows of totals at a table's end by their numbers, so that they need no label. */
final class Totals {
  private static final int MOST_ROWS = 12;
  private static final int LEAST_RUNS = 8;

  private Totals() {}

  /** How many rows are runs: all, or those whose mean or sum stands in one of the last rows. */
  static int runs(List<double[]> columns, int size) {
    List<double[]> varying = columns.stream().filter(Column::varies).toList();
    for (int runs = Math.max(LEAST_RUNS, size - MOST_ROWS); runs < size; runs++) {
      int above = runs;
      // Most candidates fail at their first column, so the others are seldom added up.
      Map<Integer, DoubleSummaryStatistics> known = new HashMap<>();
      IntFunction<DoubleSummaryStatistics> statistics =
          column -> known.computeIfAbsent(column, key -> statistics(varying.get(key), above));
      for (int row = runs; row < size; row++) {
        int at = row;
        int[] filled =
            IntStream.range(0, varying.size())
                .filter(column -> !Double.isNaN(varying.get(column)[at]))
                .toArray();
        if (filled.length > 0
            && IntStream.of(filled)
                .allMatch(column -> isTotal(varying.get(column)[at], statistics.apply(column)))
            && IntStream.of(filled).allMatch(column -> isNew(varying.get(column), above, at))) {
          return runs;
        }
      }
    }
    return size;
  }

  private static DoubleSummaryStatistics statistics(double[] column, int runs) {
    DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
    for (int row = 0; row < runs; row++) {
      if (!Double.isNaN(column[row])) {
        statistics.accept(column[row]);
      }
    }
    return statistics;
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

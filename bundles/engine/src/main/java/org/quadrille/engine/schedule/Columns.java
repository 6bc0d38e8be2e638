package org.quadrille.engine.schedule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Picks rows out of tables that are held as columns. */
public final class Columns {
  private Columns() {}

  /** The rows from one up to another. */
  public static double[][] range(double[][] columns, int from, int to) {
    return Arrays.stream(columns)
        .map(column -> Arrays.copyOfRange(column, from, to))
        .toArray(double[][]::new);
  }

  /** These rows of one column. */
  public static int[] select(int[] column, int[] rows) {
    return Arrays.stream(rows).map(row -> column[row]).toArray();
  }

  /** The rows in which a column is a finite number. */
  public static int[] finiteRows(double[] column) {
    return IntStream.range(0, column.length).filter(row -> Double.isFinite(column[row])).toArray();
  }

  /** The rows in which any column is no finite number. */
  public static BitSet failedRows(double[][] columns) {
    BitSet failed = new BitSet();
    for (double[] column : columns) {
      for (int row = 0; row < column.length; row++) {
        if (!Double.isFinite(column[row])) {
          failed.set(row);
        }
      }
    }
    return failed;
  }

  /** Whether every value is a finite number. */
  public static boolean allFinite(double[] column) {
    return failedRows(new double[][] {column}).isEmpty();
  }

  /** Each value, or the nearer bound if it lies outside them. */
  public static double[] clamped(double[] column, double low, double high) {
    return Arrays.stream(column).map(value -> Math.max(low, Math.min(high, value))).toArray();
  }

  /** A column with NaN in place of its infinities. */
  public static double[] marked(double[] column) {
    return Arrays.stream(column)
        .map(value -> Double.isFinite(value) ? value : Double.NaN)
        .toArray();
  }
}

package org.quadrille.formats.runs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrille.numerics.statistics.Seeds;

/** Small operations on a column of numbers. */
public final class Column {
  private Column() {}

  public static double[] select(double[] values, int[] rows) {
    double[] selected = new double[rows.length];
    Arrays.setAll(selected, i -> rows[i] < 0 ? Double.NaN : values[rows[i]]);
    return selected;
  }

  public static double[] sorted(double[] values) {
    double[] sorted = new double[values.length];
    Arrays.setAll(sorted, i -> values[i] + 0.0);
    Arrays.sort(sorted);
    return sorted;
  }

  /** The number of different values in a sorted column. */
  public static int distinct(double[] sorted) {
    return (int)
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || Double.compare(sorted[i], sorted[i - 1]) != 0)
            .count();
  }

  /** How many values of a sorted column are below this one. */
  public static int below(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Double.compare(sorted[middle], value + 0.0) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The rows in the order of their values; equal ones keep their order. */
  public static int[] order(double[] values) {
    double[] sorted = sorted(values);
    int[] taken = new int[values.length];
    int[] order = new int[values.length];
    for (int row = 0; row < values.length; row++) {
      int first = below(sorted, values[row]);
      order[first + taken[first]++] = row;
    }
    return order;
  }

  /** At most so many of these rows, drawn at random but the same each time. */
  public static int[] some(int[] rows, int most) {
    if (rows.length <= most) {
      return rows;
    }
    return IntStream.of(Seeds.permutation(rows.length, 1))
        .limit(most)
        .map(i -> rows[i])
        .sorted()
        .toArray();
  }

  /** The least and the largest value. */
  public static double[] range(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    return new double[] {least, most};
  }

  public static boolean varies(double[] values) {
    double[] range = range(values);
    return range[0] < range[1];
  }
}

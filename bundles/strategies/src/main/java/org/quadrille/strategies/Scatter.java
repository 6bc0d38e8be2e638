package org.quadrille.strategies;

import java.util.Arrays;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * The means and covariances of some quantities, kept as the R of a QR factorisation of their runs
 * beside a column of ones. Rows enter by Givens rotations. Unlike sums of products, R keeps its
 * digits when one quantity nearly equals a combination of the others.
 */
final class Scatter {
  private final double[][] triangle;
  private long count;

  Scatter(int quantities) {
    triangle = new double[quantities + 1][quantities + 1];
  }

  /** Adds one run of some columns, less their origins. */
  void add(double[][] columns, double[] origins, int run) {
    double[] row = new double[triangle.length];
    row[0] = 1;
    for (int j = 0; j < columns.length; j++) {
      row[j + 1] = columns[j][run] - origins[j];
    }
    rotateIn(row);
    count++;
  }

  /** Adds the runs of a single quantity, less its origin. */
  void add(double[] values, double origin) {
    for (double value : values) {
      rotateIn(new double[] {1, value - origin});
    }
    count += values.length;
  }

  /** That of the first quantity's mean, if the runs were independent. */
  double halfWidth(double confidence) {
    return CriticalValues.student(confidence, count - 1.0) * sd(0) / Math.sqrt((double) count);
  }

  /** The scatter of the runs of both. */
  Scatter with(Scatter other) {
    Scatter both = new Scatter(triangle.length - 1);
    for (int k = 0; k < triangle.length; k++) {
      System.arraycopy(triangle[k], 0, both.triangle[k], 0, triangle.length);
    }
    for (double[] row : other.triangle) {
      both.rotateIn(row.clone());
    }
    both.count = count + other.count;
    return both;
  }

  long count() {
    return count;
  }

  double mean(int quantity) {
    return triangle[0][quantity + 1] / triangle[0][0];
  }

  /** A short vector that has the inner products of the quantity's deviations from its mean. */
  double[] deviations(int quantity) {
    double[] column = new double[triangle.length - 1];
    Arrays.setAll(column, k -> triangle[k + 1][quantity + 1]);
    return column;
  }

  /** The standard deviation that belongs to a combination of {@link #deviations}. */
  double sd(double[] deviations) {
    return Arrays.stream(deviations).reduce(0, Scatter::length) / Math.sqrt((double) count - 1);
  }

  double sd(int quantity) {
    return sd(deviations(quantity));
  }

  private void rotateIn(double[] row) {
    for (int k = 0; k < row.length; k++) {
      if (row[k] == 0) {
        continue;
      }
      double[] kept = triangle[k];
      double length = length(kept[k], row[k]);
      double cosine = kept[k] / length;
      double sine = row[k] / length;
      kept[k] = length;
      for (int j = k + 1; j < row.length; j++) {
        double old = kept[j];
        kept[j] = cosine * old + sine * row[j];
        row[j] = cosine * row[j] - sine * old;
      }
    }
  }

  private static double length(double a, double b) {
    double length = Math.sqrt(a * a + b * b);
    return length > 1e-150 && length < 1e150 ? length : StrictMath.hypot(a, b);
  }
}

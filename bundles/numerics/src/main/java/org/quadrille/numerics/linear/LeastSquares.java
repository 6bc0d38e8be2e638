package org.quadrille.numerics.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Least squares by Householder QR with column pivoting (Businger and Golub, "Linear least squares
 * solutions by Householder transformations"). A column that the others explain is left out and gets
 * the coefficient 0, so collinear columns do no harm. The columns' scales do not matter. It is
 * immutable.
 */
public final class LeastSquares {
  private static final double DEFAULT_TOLERANCE = 1e-10;

  /** In pivot order: column k holds R above entry k, and its reflector from entry k on. */
  private final double[][] factors;

  private final double[] diagonal;
  private final double[] lengths;
  private final int[] order;
  private final int rows;
  private final int rank;

  private LeastSquares(double[][] columns, double tolerance) {
    factors = Matrices.copy(columns);
    rows = columns[0].length;
    lengths = Arrays.stream(factors).mapToDouble(LeastSquares::normalise).toArray();
    order = IntStream.range(0, columns.length).toArray();
    diagonal = new double[columns.length];
    double[] left = Arrays.stream(lengths).map(length -> length > 0 ? 1 : 0).toArray();
    double[] lastExact = left.clone();
    int k = 0;
    while (k < Math.min(rows, factors.length) && eliminate(k, left, lastExact, tolerance)) {
      k++;
    }
    rank = k;
  }

  /** Factors a matrix that is given as its columns, {@code [column][row]}; it needs one. */
  public static LeastSquares of(double[][] columns) {
    return of(columns, DEFAULT_TOLERANCE);
  }

  /**
   * Factors a matrix that is given as its columns.
   *
   * @param tolerance a column is left out when less than this share of its length is its own
   */
  public static LeastSquares of(double[][] columns, double tolerance) {
    return new LeastSquares(columns, tolerance);
  }

  /** The number of columns that are used. */
  public int rank() {
    return rank;
  }

  /** The coefficient of each column in the best fit of y. */
  public double[] solve(double[] y) {
    double[] z = rotated(y);
    double[] coefficients = new double[factors.length];
    for (int k = rank - 1; k >= 0; k--) {
      double value = z[k] / diagonal[k];
      Vectors.addScaled(z, -value, factors[k], 0, k);
      coefficients[order[k]] = value / lengths[order[k]];
    }
    return coefficients;
  }

  /** y less its best fit. */
  public double[] residuals(double[] y) {
    double[] z = rotated(y);
    Arrays.fill(z, 0, rank, 0);
    return rotateBack(z, rank);
  }

  /** The hat matrix's diagonal h. A row's leave-one-out residual is its residual over 1 - h. */
  public double[] leverages() {
    double[] leverages = new double[rows];
    for (int k = 0; k < rank; k++) {
      double[] q = new double[rows];
      q[k] = 1;
      rotateBack(q, k + 1);
      for (int i = 0; i < rows; i++) {
        leverages[i] += q[i] * q[i];
      }
    }
    return leverages;
  }

  /** The weights w for which w·y = combination·solve(y), whatever y is. */
  public double[] influence(double[] combination) {
    double[] z = new double[rows];
    for (int k = 0; k < rank; k++) {
      double scaled = combination[order[k]] / lengths[order[k]];
      z[k] = (scaled - Vectors.dot(factors[k], z, 0, k)) / diagonal[k];
    }
    return rotateBack(z, rank);
  }

  private boolean eliminate(int k, double[] left, double[] lastExact, double tolerance) {
    int best = k;
    for (int j = k + 1; j < factors.length; j++) {
      // Of columns that are about as good, the earlier wins.
      best = left[order[j]] > left[order[best]] * (1 + 1e-6) ? j : best;
    }
    double[] pivot = factors[best];
    int chosen = order[best];
    System.arraycopy(factors, k, factors, k + 1, best - k);
    System.arraycopy(order, k, order, k + 1, best - k);
    factors[k] = pivot;
    order[k] = chosen;
    double length = Math.sqrt(Vectors.dot(pivot, pivot, k, rows));
    if (!(length > tolerance)) {
      return false;
    }
    diagonal[k] = -Math.copySign(length, pivot[k]);
    pivot[k] -= diagonal[k];
    for (int j = k + 1; j < factors.length; j++) {
      double[] column = factors[j];
      reflect(k, column);
      int c = order[j];
      left[c] -= column[k] * column[k];
      if (left[c] < 1e-6 * lastExact[c]) {
        left[c] = Vectors.dot(column, column, k + 1, rows);
        lastExact[c] = left[c];
      }
    }
    return true;
  }

  private void reflect(int k, double[] x) {
    double[] v = factors[k];
    Vectors.addScaled(x, Vectors.dot(v, x, k, rows) / (diagonal[k] * v[k]), v, k, rows);
  }

  private double[] rotated(double[] y) {
    double[] z = y.clone();
    for (int k = 0; k < rank; k++) {
      reflect(k, z);
    }
    return z;
  }

  private double[] rotateBack(double[] z, int reflectors) {
    for (int k = reflectors - 1; k >= 0; k--) {
      reflect(k, z);
    }
    return z;
  }

  /** Scales a column to length 1, without squaring tiny or huge entries, and gives its length. */
  private static double normalise(double[] column) {
    double largest = Vectors.largest(column);
    if (largest < Double.MIN_NORMAL) {
      Arrays.fill(column, 0);
      return 0;
    }
    Vectors.scale(column, 1 / largest);
    double length = Vectors.norm(column);
    Vectors.scale(column, 1 / length);
    return length * largest;
  }
}

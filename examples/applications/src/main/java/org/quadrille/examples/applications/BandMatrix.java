package org.quadrille.examples.applications;

/** A symmetric positive definite band matrix that is put together link by link, and solved once. */
final class BandMatrix {
  /** Row i holds the entries from the diagonal to the right. */
  private final double[][] rows;

  BandMatrix(int size, int bandwidth) {
    rows = new double[size][bandwidth + 1];
  }

  void addDiagonal(int i, double value) {
    rows[i][0] += value;
  }

  /** A conductance between two unknowns, of which i comes first. */
  void link(int i, int j, double conductance) {
    rows[i][0] += conductance;
    rows[j][0] += conductance;
    rows[i][j - i] -= conductance;
  }

  /** Gaussian elimination, which uses up the matrix and turns the right side into the solution. */
  double[] solve(double[] b) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int k = 1; k < row.length && i + k < rows.length; k++) {
        double factor = row[k] / row[0];
        double[] later = rows[i + k];
        for (int m = k; m < row.length; m++) {
          later[m - k] -= factor * row[m];
        }
        b[i + k] -= factor * b[i];
      }
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      for (int k = 1; k < rows[i].length && i + k < rows.length; k++) {
        b[i] -= rows[i][k] * b[i + k];
      }
      b[i] /= rows[i][0];
    }
    return b;
  }
}

package org.quadrille.numerics.linear;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.provider.Workers;

/** The factorisation A = LLᵀ of a symmetric positive definite matrix. It is immutable. */
public final class Cholesky {
  /** Rows that are brought up to date together, on several threads, before they are factored. */
  private static final int BAND = 2 * Panel.ROWS;

  /** Within a band, rows are brought up to date so many at a time. */
  private static final int STRIP = 10;

  /** Lᵀ, whose rows are what the updates need. Entries left of the diagonal mean nothing. */
  private final double[][] upper;

  private Cholesky(double[][] upper) {
    this.upper = upper;
  }

  /**
   * Factors a matrix, of which only the upper triangle ({@code a[i][j]} with j ≥ i) is read.
   *
   * @return nothing when it is not positive definite to working precision
   */
  public static Optional<Cholesky> of(double[][] a, Workers workers) {
    return overwriting(Matrices.copy(a), workers);
  }

  /** Like {@link #of}, without the copy: the factor takes the matrix over. */
  public static Optional<Cholesky> overwriting(double[][] a, Workers workers) {
    int n = a.length;
    for (int band = 0; band < n; band += BAND) {
      int done = band;
      int end = Math.min(n, band + BAND);
      Panel.forEach(
          band,
          end,
          (double) BAND * band * (n - band),
          workers,
          panel -> panel.add(new Panel.Product(a, -1, a, a, 0, done, Panel.Shape.UPPER)));
      for (int first = band; first < end; first += STRIP) {
        Panel strip = new Panel(first, Math.min(end, first + STRIP));
        strip.add(new Panel.Product(a, -1, a, a, band, first, Panel.Shape.UPPER));
        for (int i = first; i < strip.end(); i++) {
          if (!finishRow(a, first, i)) {
            return Optional.empty();
          }
        }
      }
    }
    return Optional.of(new Cholesky(a));
  }

  private static boolean finishRow(double[][] a, int first, int i) {
    double[] row = a[i];
    subtractEarlier(a, a, first, i, i, row.length);
    if (!(row[i] > 0 && Double.isFinite(row[i]))) {
      return false;
    }
    double pivot = Math.sqrt(row[i]);
    Vectors.scale(row, 1 / pivot);
    row[i] = pivot;
    return true;
  }

  /** Takes Σ L[i][k]·x[k], for k from {@code first} up to i, from a range of x[i]. */
  private static void subtractEarlier(
      double[][] upper, double[][] x, int first, int i, int from, int to) {
    double[] weights = new double[i - first];
    for (int k = first; k < i; k++) {
      weights[k - first] = -upper[k][i];
    }
    Vectors.addCombination(x[i], weights, Arrays.copyOfRange(x, first, i), from, to);
  }

  /** The order of the matrix. */
  public int size() {
    return upper.length;
  }

  /** The logarithm of A's determinant. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < upper.length; i++) {
      sum += StrictMath.log(upper[i][i]);
    }
    return 2 * sum;
  }

  /** A⁻¹b. */
  public double[] solve(double[] b) {
    return solveUpper(solveLower(b));
  }

  /** A⁻¹B, where B has a row for each row of A. */
  public double[][] solve(double[][] b, Workers workers) {
    double[][] x = solveLower(b, workers);
    for (int i = size() - 1; i >= 0; i--) {
      workers.checkpoint();
      double[] weights = Arrays.copyOfRange(upper[i], i + 1, size());
      Vectors.scale(weights, -1);
      Vectors.addCombination(x[i], weights, Arrays.copyOfRange(x, i + 1, size()), 0, x[i].length);
      Vectors.scale(x[i], 1 / upper[i][i]);
    }
    return x;
  }

  /** L⁻¹b. */
  public double[] solveLower(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < upper.length; i++) {
      x[i] /= upper[i][i];
      Vectors.addScaled(x, -x[i], upper[i], i + 1, upper.length);
    }
    return x;
  }

  /** L⁻¹B, where B has a row for each row of A. */
  public double[][] solveLower(double[][] b, Workers workers) {
    return substitute(Matrices.copy(b), Panel.Shape.FULL, workers);
  }

  /** L⁻ᵀb. */
  public double[] solveUpper(double[] b) {
    double[] x = b.clone();
    for (int i = upper.length - 1; i >= 0; i--) {
      x[i] = (x[i] - Vectors.dot(upper[i], x, i + 1, upper.length)) / upper[i][i];
    }
    return x;
  }

  /** L⁻¹, with zeros right of the diagonal. */
  public double[][] inverseLower(Workers workers) {
    double[][] identity = new double[size()][size()];
    for (int i = 0; i < identity.length; i++) {
      identity[i][i] = 1;
    }
    return substitute(identity, Panel.Shape.FROM_LOWER, workers);
  }

  /** A⁻¹, with both its triangles. */
  public double[][] inverse(Workers workers) {
    int n = size();
    double[][] root = inverseLower(workers);
    double[][] inverse = new double[n][n];
    Panel.forEach(
        0,
        n,
        (double) n * n * n / 6,
        workers,
        panel ->
            panel.add(
                new Panel.Product(inverse, 1, root, root, panel.first(), n, Panel.Shape.LOWER)));
    Matrices.mirrorLower(inverse);
    return inverse;
  }

  /** Forward substitution, in place. */
  private double[][] substitute(double[][] x, Panel.Shape shape, Workers workers) {
    for (int band = 0; band < size(); band += BAND) {
      int done = band;
      int end = Math.min(size(), band + BAND);
      Panel.forEach(
          band,
          end,
          (double) BAND * band * (shape == Panel.Shape.FULL ? x[0].length : band / 2.0),
          workers,
          panel -> panel.add(new Panel.Product(x, -1, upper, x, 0, done, shape)));
      for (int first = band; first < end; first += STRIP) {
        Panel strip = new Panel(first, Math.min(end, first + STRIP));
        strip.add(new Panel.Product(x, -1, upper, x, band, first, shape));
        for (int i = first; i < strip.end(); i++) {
          subtractEarlier(upper, x, first, i, 0, shape == Panel.Shape.FULL ? x[i].length : i);
          Vectors.scale(x[i], 1 / upper[i][i]);
        }
      }
    }
    return x;
  }
}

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
    Cholesky factor = new Cholesky(a);
    return factor.substitute(a, Panel.Shape.UPPER, workers)
        ? Optional.of(factor)
        : Optional.empty();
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
    double[][] x = Matrices.copy(b);
    substitute(x, Panel.Shape.FULL, workers);
    return x;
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
    Matrices.addToDiagonal(identity, 1);
    substitute(identity, Panel.Shape.FROM_LOWER, workers);
    return identity;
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

  /**
   * Forward substitution, in place. On the upper triangle of the matrix itself, it finds the factor
   * as it goes.
   *
   * @return false at a pivot that is not positive
   */
  private boolean substitute(double[][] x, Panel.Shape shape, Workers workers) {
    for (int band = 0; band < size(); band += BAND) {
      int end = Math.min(size(), band + BAND);
      Panel.Product earlier = new Panel.Product(x, -1, upper, x, 0, band, shape);
      double width =
          shape == Panel.Shape.FROM_LOWER ? band / 2.0 : x[0].length - earlier.left(band);
      Panel.forEach(band, end, width * BAND * band, workers, panel -> panel.add(earlier));
      for (int first = band; first < end; first += STRIP) {
        Panel strip = new Panel(first, Math.min(end, first + STRIP));
        strip.add(new Panel.Product(x, -1, upper, x, band, first, shape));
        for (int i = first; i < strip.end(); i++) {
          double[] weights = new double[i - first];
          for (int k = first; k < i; k++) {
            weights[k - first] = -upper[k][i];
          }
          Vectors.addCombination(
              x[i], weights, Arrays.copyOfRange(x, first, i), earlier.left(i), earlier.right(i, i));
          double pivot = shape == Panel.Shape.UPPER ? Math.sqrt(upper[i][i]) : upper[i][i];
          if (!(pivot > 0 && Double.isFinite(pivot))) {
            return false;
          }
          Vectors.scale(x[i], 1 / pivot);
          if (shape == Panel.Shape.UPPER) {
            upper[i][i] = pivot;
          }
        }
      }
    }
    return true;
  }
}

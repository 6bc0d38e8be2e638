package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The covariance of the runs under a prior. With kⱼ = Σₘ λⱼₘ φⱼₘ φ′ⱼₘ for each strong input, it is
 * ∏(1 + kⱼ) − 1 + Σ additiveⱼ·kⱼ plus the weak inputs' sums: all terms at the cost of a few.
 *
 * <p>It works a band of rows at a time, so that their parts stay in the cache.
 */
final class ProductKernel {
  static final int BAND = 16;

  private final Prior prior;
  private final int size;

  /** For each strong input and each degree from 1, the function at each run. */
  private final double[][][] functions;

  ProductKernel(Runs runs, Prior prior) {
    this.prior = prior;
    this.size = runs.size();
    this.functions = new double[prior.strong().length][][];
    for (int s = 0; s < functions.length; s++) {
      functions[s] = new double[prior.spectra()[s].length][];
      for (int m = 0; m < functions[s].length; m++) {
        functions[s][m] = runs.table().column(prior.strong()[s], m + 1);
      }
    }
  }

  /** Σ φφ′ over the weak inputs' functions of one degree. */
  static double[][] weakGram(Runs runs, int[] weak, int degree, Workers workers) {
    double[][] columns =
        Arrays.stream(weak)
            .filter(input -> runs.has(input, degree))
            .mapToObj(input -> runs.table().column(input, degree))
            .toArray(double[][]::new);
    return columns.length == 0
        ? new double[runs.size()][runs.size()]
        : Matrices.gram(columns, workers);
  }

  int bands() {
    return (size + BAND - 1) / BAND;
  }

  double[][] functions(int strong) {
    return functions[strong];
  }

  /** Working memory for any one band. */
  Band band() {
    return new Band();
  }

  /** The lower triangle of the strong inputs' part. */
  double[][] lowerTriangle(Workers workers) {
    double[][] matrix = new double[size][size];
    int tasks = tasks();
    workers.forEach(
        tasks,
        task -> {
          Band band = new Band();
          for (int b = task; b < bands(); b += tasks) {
            band.fill(b, Math.min(size, (b + 1) * BAND));
            band.write(matrix);
          }
        });
    return matrix;
  }

  /** Into how many tasks the bands are dealt, whatever the number of threads. */
  int tasks() {
    return size < 96 ? 1 : size < 512 ? 2 : 8;
  }

  /** Some rows of the kernel's parts. It is working memory, for one thread at a time. */
  final class Band {
    private final double[][][] factors = new double[functions.length][BAND][size];
    private final double[][] product = new double[BAND][size];
    private int first;
    private int columns;

    /** Works out the parts of the band with this number, in so many columns. */
    void fill(int number, int width) {
      first = number * BAND;
      columns = width;
      for (double[] row : product) {
        Arrays.fill(row, 0, columns, 0);
      }
      for (int s = 0; s < functions.length; s++) {
        double[] spectrum = prior.spectra()[s];
        double[][] weights = new double[rows()][spectrum.length];
        for (int r = 0; r < weights.length; r++) {
          for (int m = 0; m < spectrum.length; m++) {
            weights[r][m] = spectrum[m] * functions[s][m][first + r];
          }
          Arrays.fill(factors[s][r], 0, columns, 0);
        }
        Matrices.addProduct(factors[s], weights, functions[s], columns);
        for (int r = 0; r < weights.length; r++) {
          multiplyIn(product[r], factors[s][r], columns);
        }
      }
    }

    /** The number of the first row. */
    int first() {
      return first;
    }

    int rows() {
      return Math.min(BAND, size - first);
    }

    /** Each kⱼ in one of the band's rows. */
    private double[][] factors(int row) {
      double[][] each = new double[factors.length][];
      Arrays.setAll(each, s -> factors[s][row]);
      return each;
    }

    /** One kⱼ, as {@code [row][run]}. */
    double[][] factor(int strong) {
      return factors[strong];
    }

    /** ∏(1 + kⱼ) − 1 in one of the band's rows. */
    double[] product(int row) {
      return product[row];
    }

    private void write(double[][] matrix) {
      for (int r = 0; r < rows(); r++) {
        System.arraycopy(product[r], 0, matrix[first + r], 0, columns);
        Vectors.addCombination(matrix[first + r], prior.additive(), factors(r), 0, columns);
      }
    }
  }

  /** Adds the weak inputs' part to a matrix that has the strong part, and makes it symmetric. */
  void complete(double[][] matrix, IntFunction<double[][]> weakGrams) {
    for (int m = 0; m < prior.weakSpectrum().length; m++) {
      double[][] gram = weakGrams.apply(m + 1);
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(matrix[i], prior.weakSpectrum()[m], gram[i], 0, i + 1);
      }
    }
    Matrices.mirrorLower(matrix);
  }

  /** (1 + product)(1 + factor) − 1, without ever adding 1 to something tiny. */
  static void multiplyIn(double[] product, double[] factor, int columns) {
    for (int i = 0; i < columns; i++) {
      product[i] += factor[i] + product[i] * factor[i];
    }
  }

  static double meanDiagonal(double[][] matrix) {
    double sum = 0;
    for (int i = 0; i < matrix.length; i++) {
      sum += matrix[i][i];
    }
    return sum / matrix.length;
  }
}

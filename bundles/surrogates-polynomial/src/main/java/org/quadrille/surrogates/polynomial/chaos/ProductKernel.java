package org.quadrille.surrogates.polynomial.chaos;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The covariance of the runs under a prior. With kⱼ = Σₘ λⱼₘ φⱼₘ φ′ⱼₘ for each strong input, it is
 * ∏(1 + kⱼ) − 1 + Σ additiveⱼ·kⱼ plus the weak inputs' sums: all terms at the cost of a few.
 *
 * <p>It works on the lower triangle, a band of rows at a time. Each row reaches to its band's end.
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

  /** Room for one band. */
  Band band(int number) {
    int end = Math.min(size, (number + 1) * BAND);
    int rows = end - number * BAND;
    return new Band(
        number * BAND, end, new double[functions.length][rows][end], new double[rows][end]);
  }

  /**
   * Some rows of the kernel's parts.
   *
   * @param factors each kⱼ, as {@code [strong input][row - first][run]}
   * @param product ∏(1 + kⱼ) − 1, likewise
   */
  record Band(int first, int end, double[][][] factors, double[][] product) {}

  /** Works out a band's parts. */
  void fill(Band band) {
    for (double[] row : band.product()) {
      Arrays.fill(row, 0);
    }
    for (int s = 0; s < functions.length; s++) {
      double[] spectrum = prior.spectra()[s];
      double[] weights = new double[spectrum.length];
      for (int i = band.first(); i < band.end(); i++) {
        for (int m = 0; m < weights.length; m++) {
          weights[m] = spectrum[m] * functions[s][m][i];
        }
        double[] factor = band.factors()[s][i - band.first()];
        Arrays.fill(factor, 0);
        Vectors.addCombination(factor, weights, functions[s], 0, factor.length);
        multiplyIn(band.product()[i - band.first()], factor);
      }
    }
  }

  /** Writes the strong inputs' part of the kernel into a band's rows of a matrix. */
  void write(Band band, double[][] matrix) {
    double[][] factors = new double[functions.length][];
    for (int i = band.first(); i < band.end(); i++) {
      for (int s = 0; s < factors.length; s++) {
        factors[s] = band.factors()[s][i - band.first()];
      }
      System.arraycopy(band.product()[i - band.first()], 0, matrix[i], 0, band.end());
      Vectors.addCombination(matrix[i], prior.additive(), factors, 0, band.end());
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
  static void multiplyIn(double[] product, double[] factor) {
    for (int i = 0; i < product.length; i++) {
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

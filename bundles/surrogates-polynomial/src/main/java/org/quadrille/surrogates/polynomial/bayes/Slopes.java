package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;
import org.quadrille.surrogates.polynomial.expansion.BasisTable;

/**
 * How the likelihood moves with each of a prior's numbers. A slope has an entry for each run, K′α,
 * from which the curvature follows, and then one more: the derivative of the cost itself. Both are
 * linear in the number, so the chain rule works on whole slopes.
 */
final class Slopes {
  private final Prior prior;
  private final ProductKernel kernel;
  private final double[][] weights;
  private final double[] alpha;
  private final int n;

  private final Sums whole;

  /**
   * Works out what all slopes are made of.
   *
   * @param weights W, the cost's derivative by each entry of the kernel matrix
   * @param alpha the dual weights that the curvature is taken at
   */
  Slopes(Prior prior, ProductKernel kernel, double[][] weights, double[] alpha, Workers workers) {
    this.prior = prior;
    this.kernel = kernel;
    this.weights = weights;
    this.alpha = alpha;
    this.n = alpha.length;
    List<Sums> parts = Parallel.map(workers, kernel.tasks(), this::sums);
    whole = parts.get(0);
    parts.subList(1, parts.size()).forEach(whole::add);
  }

  /**
   * Sums over some bands, for each strong input.
   *
   * @param weighted for each degree, (W∘O)φ, where O is what multiplies that input's kernel
   * @param fitted likewise O(φ∘α)
   * @param mainEffects the column sums of W∘k
   */
  private record Sums(double[][][] weighted, double[][][] fitted, double[][] mainEffects) {
    void add(Sums part) {
      for (int s = 0; s < weighted.length; s++) {
        Vectors.addScaled(mainEffects[s], 1, part.mainEffects[s]);
        for (int m = 0; m < weighted[s].length; m++) {
          Vectors.addScaled(weighted[s][m], 1, part.weighted[s][m]);
          Vectors.addScaled(fitted[s][m], 1, part.fitted[s][m]);
        }
      }
    }
  }

  /** By the logarithm of one input's variance at the degree m + 1. */
  double[] spectrum(int s, int m) {
    double[] function = kernel.functions(s)[m];
    double variance = prior.spectra()[s][m];
    double[] slope = new double[n + 1];
    Vectors.addProduct(slope, variance, function, whole.fitted[s][m], 0);
    slope[n] = variance * Vectors.dot(function, whole.weighted[s][m]);
    return slope;
  }

  /** By the logarithm of what one input's main effect has beyond the product. */
  double[] additive(int s) {
    double[] slope = new double[n + 1];
    for (int m = 0; m < prior.spectra()[s].length; m++) {
      double[] function = kernel.functions(s)[m];
      Vectors.addScaled(
          slope, prior.spectra()[s][m] * Vectors.dot(function, alpha), function, 0, n);
    }
    slope[n] = Vectors.sum(whole.mainEffects[s]);
    Vectors.scale(slope, prior.additive()[s]);
    return slope;
  }

  /**
   * By a number that moves one input's functions. It moves the fit itself, so its curvature is
   * Gauss and Newton's: twice what the same slope of a variance would have.
   *
   * @param moved the table at a small step of that number
   */
  double[] shape(int s, BasisTable moved, double step) {
    double[] slope = new double[n + 1];
    for (int m = 0; m < prior.spectra()[s].length; m++) {
      double[] change =
          Vectors.minus(moved.column(prior.strong()[s], m + 1), kernel.functions(s)[m]);
      double factor = prior.spectra()[s][m] / step;
      Vectors.addProduct(slope, Math.sqrt(2) * factor, change, whole.fitted[s][m], 0);
      slope[n] += 2 * factor * Vectors.dot(change, whole.weighted[s][m]);
    }
    return slope;
  }

  /** By the logarithm of the variance of the weak inputs' terms that have this Gram matrix. */
  double[] weak(double variance, double[][] gram) {
    double[] slope = Arrays.copyOf(Matrices.multiplyTransposed(gram, alpha), n + 1);
    for (int i = 0; i < n; i++) {
      slope[n] += Vectors.dot(weights[i], gram[i]);
    }
    Vectors.scale(slope, variance);
    return slope;
  }

  private Sums sums(int task) {
    int strong = prior.strong().length;
    Sums sums = new Sums(new double[strong][][], new double[strong][][], new double[strong][n]);
    Arrays.setAll(sums.weighted(), s -> new double[prior.spectra()[s].length][n]);
    Arrays.setAll(sums.fitted(), s -> new double[prior.spectra()[s].length][n]);
    ProductKernel.Band band = kernel.band();
    double[][] others = new double[ProductKernel.BAND][n];
    for (int b = task; b < kernel.bands(); b += kernel.tasks()) {
      band.fill(b, n);
      for (int s = 0; s < strong; s++) {
        addBand(sums, s, band, others);
      }
    }
    return sums;
  }

  private void addBand(Sums sums, int s, ProductKernel.Band band, double[][] others) {
    double[][] functions = kernel.functions(s);
    double[][] plain = new double[functions.length][band.rows()];
    double[][] dual = new double[functions.length][band.rows()];
    for (int r = 0; r < band.rows(); r++) {
      int i = band.first() + r;
      for (int m = 0; m < functions.length; m++) {
        plain[m][r] = functions[m][i];
        dual[m][r] = functions[m][i] * alpha[i];
      }
      otherFactors(others[r], band.product(r), band.factor(s)[r], prior.additive()[s]);
      Vectors.addProduct(sums.mainEffects()[s], 1, weights[i], band.factor(s)[r], 0);
    }
    Matrices.addProduct(sums.fitted()[s], dual, others, n);
    for (int r = 0; r < band.rows(); r++) {
      multiply(others[r], weights[band.first() + r]);
    }
    Matrices.addProduct(sums.weighted()[s], plain, others, n);
  }

  private static void otherFactors(
      double[] target, double[] product, double[] factor, double additive) {
    for (int i = 0; i < target.length; i++) {
      target[i] = (1 + product[i]) / (1 + factor[i]) + additive;
    }
  }

  private static void multiply(double[] target, double[] factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor[i];
    }
  }
}

package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.BasisTable;
import org.quadrille.surrogates.polynomial.fit.Recomputable;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The posterior variance of a fit at new points, up to the prior's factor (Rasmussen and Williams,
 * "Gaussian Processes for Machine Learning", eq. 2.42).
 */
record PredictiveVariance(
    Runs runs, Prior prior, Recomputable<GaussianPosterior> posterior, Workers workers) {
  private static final int BLOCK = 64;

  double[] at(double[][] points) {
    GaussianPosterior solved = posterior.get();
    double[] variances = new double[points[0].length];
    workers.forEach(
        (variances.length + BLOCK - 1) / BLOCK,
        block -> {
          int[] rows =
              IntStream.range(block * BLOCK, Math.min(variances.length, (block + 1) * BLOCK))
                  .toArray();
          double[][] kernel = Matrices.transpose(kernel(Matrices.pick(points, rows)));
          double[] left = solved.variances(Arrays.copyOf(kernel, runs.size()), kernel[runs.size()]);
          System.arraycopy(left, 0, variances, rows[0], rows.length);
        });
    return variances;
  }

  /** For each point, its covariance with each run, and last with itself. */
  private double[][] kernel(double[][] points) {
    int[] degrees = new int[points.length];
    Arrays.fill(degrees, prior.weakSpectrum().length);
    BasisTable table = new BasisTable(runs.bases(), points, degrees, runs.mostDegree());
    double[][] kernel = new double[points[0].length][runs.size() + 1];
    for (int i = 0; i < kernel.length; i++) {
      double[] product = new double[kernel[i].length];
      for (int s = 0; s < prior.strong().length; s++) {
        double[] factor = factor(table, i, prior.strong()[s], prior.spectra()[s]);
        ProductKernel.multiplyIn(product, factor, product.length);
        Vectors.addScaled(kernel[i], prior.additive()[s], factor);
      }
      Vectors.addScaled(kernel[i], 1, product);
      for (int input : prior.weak()) {
        Vectors.addScaled(kernel[i], 1, factor(table, i, input, prior.weakSpectrum()));
      }
    }
    return kernel;
  }

  private double[] factor(BasisTable table, int point, int input, double[] spectrum) {
    int n = runs.size();
    double[] factor = new double[n + 1];
    for (int m = 0; m < spectrum.length && runs.has(input, m + 1); m++) {
      double own = table.column(input, m + 1)[point];
      Vectors.addScaled(factor, spectrum[m] * own, runs.table().column(input, m + 1), 0, n);
      factor[n] += spectrum[m] * own * own;
    }
    return factor;
  }
}

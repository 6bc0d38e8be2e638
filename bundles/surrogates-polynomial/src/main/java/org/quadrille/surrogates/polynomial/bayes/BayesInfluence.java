package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.BasisTable;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.fit.Influence;
import org.quadrille.surrogates.polynomial.fit.Recomputable;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The influence of the runs on a Bayesian fit, whose coefficients are λ·ΦᵀPy.
 *
 * @param variances the prior variance λ of each term
 * @param scale the factor of the prior that suits this output
 */
record BayesInfluence(
    Runs runs,
    Prior prior,
    Recomputable<GaussianPosterior> posterior,
    double[] onMean,
    double meanSpread,
    double[] variances,
    double scale,
    Workers workers)
    implements Influence {
  private static final int BLOCK = 64;

  @Override
  public double[] onVariance(Expansion expansion) {
    double[] weights = Vectors.times(2, Vectors.product(variances, expansion.coefficients()));
    return posterior.get().weights(runs.sum(expansion.terms(), weights));
  }

  /** As if the terms were orthogonal at the runs, and all that the fit misses were noise. */
  @Override
  public Optional<double[]> coefficientVariances(double unexplained) {
    return Optional.of(
        Arrays.stream(variances)
            .map(before -> 1 / (1 / (scale * before) + runs.size() / unexplained))
            .toArray());
  }

  /** Rasmussen and Williams, "Gaussian Processes for Machine Learning", eq. 2.42. */
  @Override
  public Optional<double[]> deviations(double[][] points) {
    GaussianPosterior solved = posterior.get();
    double[] atPoints = new double[points[0].length];
    workers.forEach(
        (atPoints.length + BLOCK - 1) / BLOCK,
        block -> {
          int[] rows =
              IntStream.range(block * BLOCK, Math.min(atPoints.length, (block + 1) * BLOCK))
                  .toArray();
          double[][] kernel = Matrices.transpose(kernel(Matrices.pick(points, rows)));
          double[] left = solved.variances(Arrays.copyOf(kernel, runs.size()), kernel[runs.size()]);
          System.arraycopy(left, 0, atPoints, rows[0], rows.length);
        });
    return Optional.of(Arrays.stream(atPoints).map(left -> Math.sqrt(scale * left)).toArray());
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

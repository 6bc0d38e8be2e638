package org.quadrille.surrogates.gp.regression;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The exact posterior, from the whole kernel matrix.
 *
 * @param decay the kernel's derivative by the squared distance, in the upper triangle
 */
record DensePosterior(
    Kernel kernel,
    double[][] points,
    double nugget,
    double[][] decay,
    GaussianPosterior process,
    GaussianPosterior.Regression fit,
    Workers workers)
    implements Posterior {

  private static final double LEAST_NOISE = 1e-11;

  /** Conditions on runs that are given in lengths; nothing when round-off spoils the matrix. */
  static Optional<Posterior> of(Kernel kernel, Sample runs, double nugget, Workers workers) {
    int n = runs.size();
    double[][] matrix = new double[n][];
    double[][] decay = new double[n][];
    (n < 256 ? Workers.SERIAL : workers)
        .forEach(
            n,
            i -> {
              matrix[i] = Kernel.distances(runs.x(), runs.x(), i);
              decay[i] = kernel.correlateWithSlopes(matrix[i], i);
            });
    return GaussianPosterior.of(matrix, nugget, GaussianPosterior.Mean.UNKNOWN_CONSTANT, workers)
        .map(
            process ->
                new DensePosterior(
                    kernel, runs.x(), nugget, decay, process, process.regress(runs.y()), workers));
  }

  @Override
  public double cost() {
    return 0.5 * ((duals().length - 1) * Math.log(variance()) + process.restrictedLogDeterminant());
  }

  @Override
  public double logLikelihood() {
    return Posterior.logLikelihoodFrom(variance(), process.logDeterminant(), duals().length);
  }

  @Override
  public double variance() {
    return Posterior.varianceFrom(fit.quadraticForm(), duals().length, LEAST_NOISE / nugget);
  }

  @Override
  public double[] duals() {
    return fit.weights();
  }

  @Override
  public double[] precision(double[] vector) {
    return process.weights(vector);
  }

  /** The cost's derivative is tr((P - ααᵀ/σ²)·K') / 2 (Rasmussen and Williams, eq. 5.9). */
  @Override
  public Slopes slopes(List<Metric.Move> moves) {
    double[] duals = duals();
    double variance = variance();
    int n = duals.length;
    double[][] precision = process.precision(workers);
    double[][] sums = new double[moves.size()][n];
    double[][] images = new double[moves.size() + 1][n];
    double[] gradient = new double[moves.size() + 1];
    double[] change = new double[n];
    for (int i = 0; i < n; i++) {
      double[] weights = precision[i];
      Vectors.addScaled(weights, -duals[i] / variance, duals, i, n);
      gradient[moves.size()] += 0.5 * nugget * weights[i];
      for (int m = 0; m < moves.size(); m++) {
        differentiate(change, i, points[moves.get(m).axis()], points[moves.get(m).by()]);
        Vectors.addProduct(sums[m], 1, weights, change, i);
        Vectors.addScaled(images[m], duals[i], change, i, n);
        images[m][i] += Vectors.dot(change, duals, i, n);
      }
    }
    for (int m = 0; m < moves.size(); m++) {
      gradient[m] = Vectors.sum(sums[m]);
    }
    gradient[moves.size()] -= 0.5 * (n - 1) * LEAST_NOISE / (nugget * variance);
    Vectors.addScaled(images[moves.size()], nugget, duals);

    return new Slopes(gradient, images);
  }

  private void differentiate(double[] change, int row, double[] axis, double[] by) {
    double[] slope = decay[row];
    double a = axis[row];
    double b = by[row];
    for (int i = row; i < change.length; i++) {
      change[i] = 2 * slope[i] * (axis[i] - a) * (by[i] - b);
    }
  }

  @Override
  public KernelSum mean() {
    return new KernelSum(kernel, points, duals(), fit.constant());
  }

  @Override
  public double integralVariance(KernelMeans means) {
    double[][] withRuns = Matrices.transpose(new double[][] {means.atCentres()});
    double left = process.variances(withRuns, new double[] {means.whole()})[0];
    return variance() * Math.max(Math.ulp(means.whole()), left);
  }

  @Override
  public double leastNoise() {
    return LEAST_NOISE;
  }
}

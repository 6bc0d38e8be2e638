package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Vectors;

/** The exact posterior, from the Cholesky factor of the whole kernel matrix. */
final class DensePosterior implements Posterior {
  static final double LEAST_NUGGET = 1e-12;
  private static final double LEAST_NOISE = 1e-11;

  private final Kernel kernel;
  private final double[][] points;
  private final double nugget;
  private final Workers workers;
  private final Cholesky factor;

  /** The kernel's derivative by the squared distance, in the upper triangle. */
  private final double[][] decay;

  /** K⁻¹1. */
  private final double[] level;

  private final double levelSum;
  private final double constant;
  private final double[] duals;
  private final double variance;

  private DensePosterior(
      Kernel kernel,
      Sample runs,
      double nugget,
      Workers workers,
      Cholesky factor,
      double[][] decay) {
    this.kernel = kernel;
    this.points = runs.x();
    this.nugget = nugget;
    this.workers = workers;
    this.factor = factor;
    this.decay = decay;
    double[] ones = new double[runs.size()];
    Arrays.fill(ones, 1);
    double[] whiteOnes = factor.solveLower(ones);
    double[] white = factor.solveLower(runs.y());
    levelSum = Vectors.dot(whiteOnes, whiteOnes);
    constant = Vectors.dot(whiteOnes, white) / levelSum;
    Vectors.addScaled(white, -constant, whiteOnes);
    level = factor.solveUpper(whiteOnes);
    duals = factor.solveUpper(white);
    variance = Posterior.varianceFrom(Vectors.dot(white, white), runs.size(), LEAST_NOISE / nugget);
  }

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
              matrix[i][i] += nugget;
            });
    return Cholesky.overwriting(matrix, workers)
        .map(factor -> new DensePosterior(kernel, runs, nugget, workers, factor, decay));
  }

  @Override
  public double cost() {
    return 0.5
        * ((duals.length - 1) * Math.log(variance) + factor.logDeterminant() + Math.log(levelSum));
  }

  @Override
  public double logLikelihood() {
    return Posterior.logLikelihoodFrom(variance, factor.logDeterminant(), duals.length);
  }

  @Override
  public double variance() {
    return variance;
  }

  @Override
  public double[] duals() {
    return duals;
  }

  @Override
  public double[] precision(double[] vector) {
    double[] solved = factor.solve(vector);
    Vectors.addScaled(solved, -Vectors.dot(level, vector) / levelSum, level);
    return solved;
  }

  /** The cost's derivative is tr((P - ααᵀ/σ²)·K') / 2 (Rasmussen and Williams, eq. 5.9). */
  @Override
  public Slopes slopes(List<Metric.Move> moves) {
    int n = duals.length;
    double[][] inverse = factor.inverse(workers);
    double[][] sums = new double[moves.size()][n];
    double[][] images = new double[moves.size() + 1][n];
    double[] gradient = new double[moves.size() + 1];
    double[] change = new double[n];
    for (int i = 0; i < n; i++) {
      double[] weights = inverse[i];
      Vectors.addScaled(weights, -level[i] / levelSum, level, i, n);
      Vectors.addScaled(weights, -duals[i] / variance, duals, i, n);
      gradient[moves.size()] += 0.5 * nugget * weights[i];
      for (int m = 0; m < moves.size(); m++) {
        differentiate(change, i, points[moves.get(m).axis()], points[moves.get(m).by()]);
        addProducts(sums[m], weights, change, i);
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

  private static void addProducts(double[] sum, double[] a, double[] b, int first) {
    for (int i = first; i < sum.length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  @Override
  public KernelSum mean() {
    return new KernelSum(kernel, points, duals, constant);
  }

  @Override
  public double integralVariance(KernelMeans means) {
    double[] white = factor.solveLower(means.atCentres());
    double missing = 1 - Vectors.dot(level, means.atCentres());
    double unseen = Math.max(Math.ulp(means.whole()), means.whole() - Vectors.dot(white, white));
    return variance * (unseen + missing * missing / levelSum);
  }

  @Override
  public double leastNoise() {
    return LEAST_NOISE;
  }

  @Override
  public double leastNugget() {
    return LEAST_NUGGET;
  }
}

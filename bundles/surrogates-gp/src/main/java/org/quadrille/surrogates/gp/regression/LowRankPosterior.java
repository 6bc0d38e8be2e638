package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * The posterior as a ridge regression on {@link Features} (Rasmussen and Williams, section 8.3.1).
 * Its cost is linear in the number of runs. Centring the features takes the constant out.
 */
public final class LowRankPosterior implements Posterior {

  private static final double LEAST_NOISE = 1e-9;

  /** What the features leave out, relative to the nugget; the cost is off by about as much. */
  private static final double NEGLIGIBLE = 0.02;

  private final Kernel kernel;
  private final double[][] points;
  private final double nugget;
  private final Features features;
  private final double[][] centred;

  /** That of S = ΦᵀΦ + nugget·I. */
  private final Cholesky factor;

  private final double[] weights;
  private final double[] duals;
  private final double variance;
  private final double average;

  private LowRankPosterior(
      Kernel kernel,
      Sample runs,
      double nugget,
      Features features,
      double[][] centred,
      Cholesky factor) {
    this.kernel = kernel;
    this.points = runs.x();
    this.nugget = nugget;
    this.features = features;
    this.centred = centred;
    this.factor = factor;
    average = Vectors.mean(runs.y());
    duals = Sample.centred(runs.y());
    weights = regress(duals);
    variance =
        Posterior.varianceFrom(
            Vectors.dot(duals, duals) / nugget + Vectors.dot(weights, weights),
            runs.size(),
            LEAST_NOISE / nugget);
    Vectors.scale(duals, 1 / nugget);
  }

  /** Conditions on runs that are given in lengths; nothing when round-off spoils the matrix. */
  public static Optional<Posterior> of(Kernel kernel, Sample runs, double nugget, Workers workers) {
    Features features = Features.of(kernel, runs.x(), NEGLIGIBLE * nugget);
    double[][] centred =
        Arrays.stream(features.values()).map(Sample::centred).toArray(double[][]::new);
    double[][] gram = Matrices.gram(Matrices.transpose(centred), workers);
    Matrices.addToDiagonal(gram, nugget);
    return Cholesky.overwriting(gram, workers)
        .map(factor -> new LowRankPosterior(kernel, runs, nugget, features, centred, factor));
  }

  /** The weights that fit a centred vector, which becomes the residual. */
  private double[] regress(double[] vector) {
    double[] fitted = factor.solve(Matrices.multiply(centred, vector));
    Vectors.addScaled(vector, -1, Matrices.multiplyTransposed(centred, fitted));
    return fitted;
  }

  @Override
  public double cost() {
    int n = duals.length;
    return 0.5 * ((n - 1) * Math.log(variance) + logDeterminant() + Math.log(n / nugget));
  }

  /** That of the centred features' matrix plus the nugget. */
  private double logDeterminant() {
    return factor.logDeterminant() + (duals.length - features.count()) * Math.log(nugget);
  }

  @Override
  public double logLikelihood() {
    double[] means = featureMeans();
    double uncentring = Math.log1p(duals.length * Vectors.dot(means, factor.solve(means)));
    return Posterior.logLikelihoodFrom(variance, logDeterminant() + uncentring, duals.length);
  }

  private double[] featureMeans() {
    return Arrays.stream(features.values()).mapToDouble(Vectors::mean).toArray();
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
    double[] residual = Sample.centred(vector);
    regress(residual);
    Vectors.scale(residual, 1 / nugget);
    return residual;
  }

  /**
   * JᵀPJ / σ², where J has a row for each run: what the runs tell of the weights of its columns.
   */
  public double[][] information(double[][] jacobian, Workers workers) {
    double[][] explained =
        factor.solveLower(Matrices.multiply(centred, jacobian, workers), workers);
    double[] ones = Vectors.filled(duals.length, 1 / Math.sqrt(duals.length));
    double[][] lost =
        Matrices.gram(
            Directions.with(explained, Matrices.multiplyTransposed(jacobian, ones)), workers);
    double[][] information = Matrices.gram(jacobian, workers);
    for (int a = 0; a < information.length; a++) {
      Vectors.addScaled(information[a], -1, lost[a]);
      Vectors.scale(information[a], 1 / (nugget * variance));
    }
    return information;
  }

  /** The posterior mean's derivative along each axis, at each run. */
  public double[][] gradients() {
    double[] ofKernels = kernelWeights();
    double[][] gradients = new double[points.length][duals.length];
    for (int k = 0; k < points.length; k++) {
      for (int c = 0; c < ofKernels.length; c++) {
        Vectors.addScaled(gradients[k], ofKernels[c], kernelSlopes(c, k));
      }
    }
    return gradients;
  }

  private double[] kernelSlopes(int centre, int axis) {
    double[] along = points[axis];
    double[] decay = features.decays()[centre];
    double origin = along[features.pivots()[centre]];
    double[] slopes = new double[along.length];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = 2 * decay[i] * (along[i] - origin);
    }
    return slopes;
  }

  /** A move shifts the runs under fixed features: d cost = tr(S⁻¹Φᵀ dΦ) - αᵀ dΦ w / σ². */
  @Override
  public Slopes slopes(List<Metric.Move> moves) {
    int n = duals.length;
    double[][] pull = factor.solve(centred, Workers.SERIAL);
    double freedom = 0;
    for (int c = 0; c < pull.length; c++) {
      freedom += Vectors.dot(pull[c], centred[c]);
      Vectors.addScaled(pull[c], -weights[c] / variance, duals);
    }
    features.toKernels(pull);
    double[][] gradients = gradients();
    double[] gradient = new double[moves.size() + 1];
    double[][] images = new double[moves.size() + 1][n];
    for (int m = 0; m < moves.size(); m++) {
      double[] shift = points[moves.get(m).by()];
      double[] onDuals = new double[pull.length];
      for (int c = 0; c < pull.length; c++) {
        double[] change = Vectors.product(kernelSlopes(c, moves.get(m).axis()), shift);
        gradient[m] += Vectors.dot(change, pull[c]);
        onDuals[c] = Vectors.dot(change, duals);
      }
      images[m] = Vectors.product(gradients[moves.get(m).axis()], shift);
      Vectors.addCombination(images[m], features.ofKernels(onDuals), centred, 0, n);
    }
    double noise = nugget * Vectors.dot(duals, duals) + (n - 1) * LEAST_NOISE / nugget;
    gradient[moves.size()] = 0.5 * (n - 1 - freedom - noise / variance);
    Vectors.addScaled(images[moves.size()], nugget, duals);
    return new Slopes(gradient, images);
  }

  private double[] kernelWeights() {
    return Matrices.transpose(features.toKernels(Matrices.transpose(new double[][] {weights})))[0];
  }

  @Override
  public KernelSum mean() {
    return new KernelSum(
        kernel,
        Matrices.pick(points, features.pivots()),
        kernelWeights(),
        average - Vectors.dot(featureMeans(), weights));
  }

  @Override
  public double integralVariance(KernelMeans means) {
    double[] integrals = features.ofKernels(means.atCentres());
    double unseen = Math.max(0, means.whole() - Vectors.dot(integrals, integrals));
    double[] white = factor.solveLower(Vectors.minus(integrals, featureMeans()));
    return variance * (unseen + nugget * (Vectors.dot(white, white) + 1.0 / duals.length));
  }

  @Override
  public double leastNoise() {
    return LEAST_NOISE;
  }
}

package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.optimize.Lbfgs;
import org.quadrille.numerics.optimize.Minimum;
import org.quadrille.numerics.optimize.Objective;

/**
 * Minus the logarithm of a covariance's posterior, and its gradient (Rasmussen and Williams,
 * "Gaussian Processes for Machine Learning", 5.4.1).
 *
 * @param noises what each run has beside the noise that all share
 * @param grams each trend's products of the runs, which no parameter changes
 */
record Likelihood(
    Features.At runs, double[] values, double[] noises, MarginBounds bounds, List<double[][]> grams)
    implements Objective {
  /** Keeps the matrix positive definite when the trends fit exactly. */
  static final double JITTER = 1e-12;

  private static final double LENGTH_PRIOR = 2;
  private static final double VARIANCE_PRIOR = 100;

  /** Signs say little of variances, and a few odd ones would pass for noise. */
  private static final double FLAG_PRIOR = 1;

  static Likelihood of(Features.At runs, Sites sites, MarginBounds bounds) {
    return new Likelihood(
        runs,
        sites.values(),
        sites.noises(),
        bounds,
        runs.trends().stream().map(group -> Matrices.gram(group, Workers.SERIAL)).toList());
  }

  /** The likeliest covariance near a start. */
  Minimum from(Covariance start, int iterations) {
    return new Lbfgs(8, iterations, 2 * iterations, 1e-4).minimize(this, start.logs());
  }

  @Override
  public double evaluate(double[] logs, double[] gradient) {
    int size = values.length;
    int count = runs.coordinates().length;
    Covariance covariance = new Covariance(logs, count);
    double[][] scaled = covariance.scaled(runs);
    double[][] distances = Covariance.distances(scaled, scaled);
    double[][] decays = new double[size][size];
    double[][] matrix = new double[size][size];
    double smooth = covariance.smooth();
    double rough = covariance.rough();
    for (int i = 0; i < size; i++) {
      for (int k = 0; k <= i; k++) {
        double r = distances[i][k];
        decays[i][k] = Math.exp(-r);
        matrix[i][k] =
            Covariance.CONSTANT + decays[i][k] * (smooth * (1 + r + r * r / 3) + rough * (1 + r));
      }
      for (int group = 0; group < grams.size(); group++) {
        Vectors.addScaled(matrix[i], covariance.trend(group), grams.get(group)[i], 0, i + 1);
      }
      matrix[i][i] = matrix[i][i] * (1 + JITTER * size) + noises[i];
    }
    Matrices.mirrorLower(matrix);
    Matrices.mirrorLower(decays);
    Optional<GaussianPosterior> posterior = covariance.posterior(matrix);
    Arrays.fill(gradient, 0);
    if (posterior.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] weights = posterior.get().weights(values);
    double[][] inverse = posterior.get().precision(Workers.SERIAL);
    double[] pull = new double[size];
    double[] gap = new double[size];
    for (int i = 0; i < size; i++) {
      double[] row = Vectors.plus(inverse[i], -weights[i], weights);
      for (int k = 0; k < size; k++) {
        double r = distances[i][k];
        double weighted = row[k] * decays[i][k] / 2;
        gradient[count] += weighted * smooth * (1 + r + r * r / 3);
        gradient[logs.length - 2] += weighted * rough * (1 + r);
        pull[k] = weighted * (smooth * (1 + r) / 3 + rough);
      }
      for (int j = 0; j < count; j++) {
        for (int k = 0; k < i; k++) {
          gap[k] = (scaled[j][k] - scaled[j][i]) * (scaled[j][k] - scaled[j][i]);
        }
        gradient[j] += 2 * Vectors.dot(pull, gap, 0, i);
      }
      for (int group = 0; group < grams.size(); group++) {
        gradient[count + 1 + group] +=
            covariance.trend(group) * Vectors.dot(row, grams.get(group)[i]) / 2;
      }
      gradient[logs.length - 1] += covariance.noise() * row[i] / 2;
    }
    return (Vectors.dot(weights, values) + posterior.get().logDeterminant()) / 2
        + prior(logs, count, gradient);
  }

  /**
   * Normal in the logarithms. The lengths are held the more tightly, the fewer runs each of them
   * has.
   */
  private double prior(double[] logs, int count, double[] gradient) {
    double[] usual = bounds.usual(count).logs();
    double sum = 0;
    for (int k = 0; k < logs.length; k++) {
      double variance =
          k < count
              ? Math.min(LENGTH_PRIOR, Math.max(0.25, values.length / 3.0 / count))
              : bounds.isFlag() ? FLAG_PRIOR : VARIANCE_PRIOR;
      gradient[k] += (logs[k] - usual[k]) / variance;
      sum += (logs[k] - usual[k]) * (logs[k] - usual[k]) / variance / 2;
    }
    return sum;
  }
}

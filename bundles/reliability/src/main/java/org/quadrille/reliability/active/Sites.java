package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/**
 * Censored runs as values with a noise, which a Gaussian process can take: the sites of expectation
 * propagation (Rasmussen and Williams, "Gaussian Processes for Machine Learning", 3.6).
 *
 * @param noises each run's variance; 0 if it was measured
 * @param correction what turns the logarithm of the values' likelihood into that of the bounds'
 */
record Sites(double[] values, double[] noises, double correction) {
  private static final int SWEEPS = 20;

  /** All sites move at once, so neighbours would overshoot with full steps. */
  private static final double DAMPING = 0.5;

  /** The precision of a site whose bound tells nothing. */
  private static final double IDLE = 1e-6;

  private static final int NODES = 48;

  /** A normal density counts until the square of its score has grown by this much. */
  private static final double SPAN = 40;

  /** A standard normal variable within bounds, and the logarithm of their probability. */
  private record Truncated(double mean, double variance, double logProbability) {
    /** By the midpoint rule, which holds for narrow and for far intervals alike. */
    static Truncated of(double low, double high) {
      double peak = Math.max(low, Math.min(high, 0));
      double end = Math.sqrt(peak * peak + SPAN);
      double from = Math.max(low, -end) - peak;
      double width = (Math.min(high, end) - peak - from) / NODES;
      double[] sums = new double[3];
      for (int k = 0; k < NODES; k++) {
        double z = from + (k + 0.5) * width;
        double density = Math.exp(-z * (peak + z / 2));
        sums[0] += density;
        sums[1] += density * z;
        sums[2] += density * z * z;
      }
      double mean = sums[1] / sums[0];
      return new Truncated(
          peak + mean,
          sums[2] / sums[0] - mean * mean,
          Math.log(sums[0] * width) - peak * peak / 2);
    }
  }

  static Sites of(MarginBounds bounds, OutputScale scale, Covariance covariance, Features.At runs) {
    double[] values = scale.standardise(bounds.margins());
    double[] noises = new double[values.length];
    int[] censored = IntStream.range(0, values.length).filter(i -> !bounds.isMeasured(i)).toArray();
    if (censored.length == 0) {
      return new Sites(values, noises, 0);
    }
    double[] low = scale.standardise(bounds.low());
    double[] high = scale.standardise(bounds.high());
    Arrays.setAll(noises, i -> Math.min(1, Math.pow(high[i] - low[i], 2) / 12));
    double[][] matrix = covariance.between(runs, runs);
    double correction = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      GaussianPosterior posterior = new Sites(values, noises, 0).posterior(covariance, matrix);
      double[] weights = posterior.weights(values);
      double[] precisions = posterior.leaveOneOutPrecisions(Workers.SERIAL);
      correction = 0;
      for (int i : censored) {
        // What the other runs say of this one.
        double mean = values[i] - weights[i] / precisions[i];
        double variance = Math.max(1e-12, 1 / precisions[i] - noises[i]);
        double deviation = Math.sqrt(variance);
        Truncated within = Truncated.of((low[i] - mean) / deviation, (high[i] - mean) / deviation);
        double gained = 1 / within.variance - 1;
        double precision = gained > IDLE ? gained / variance : IDLE;
        double value = gained > IDLE ? mean + deviation * within.mean * (1 + 1 / gained) : mean;
        double kept = (1 - DAMPING) / noises[i];
        noises[i] = 1 / (kept + DAMPING * precision);
        values[i] = noises[i] * (kept * values[i] + DAMPING * precision * value);
        double total = variance + noises[i];
        correction +=
            within.logProbability + (Math.log(total) + Math.pow(values[i] - mean, 2) / total) / 2;
      }
    }
    return new Sites(values, noises, correction);
  }

  /** From the covariances among the runs, with as much jitter as round-off demands. */
  GaussianPosterior posterior(Covariance covariance, double[][] among) {
    return IntStream.range(0, 7)
        .mapToObj(
            attempt -> {
              double jitter = Likelihood.JITTER * among.length * Math.pow(100, attempt);
              double[][] matrix = Matrices.copy(among);
              for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] = matrix[i][i] * (1 + jitter) + noises[i];
              }
              return covariance.posterior(matrix);
            })
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow();
  }

  /** By how much the errors at runs that are left out exceed what a process claims. */
  double inflation(double[] weights, double[] precisions) {
    double squares =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * weights[i] / precisions[i])
            .sum();
    // A bound that the other runs imply is no test of them.
    return Math.sqrt(squares / Math.max(1, weights.length - Vectors.dot(noises, precisions)));
  }
}

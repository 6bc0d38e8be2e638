package org.quadrille.optimize;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.reliability.active.FittedLimits;

/**
 * An output's mean and standard deviation at one design, with their standard errors.
 *
 * @param roughness the standard deviation that the process may have missed between the runs
 */
record Moments(double mean, double sd, double meanError, double sdError, double roughness) {
  /** The errors of so many points are correlated with each other. */
  private static final int CORRELATED = 128;

  /** The error of averaging is told by so many parts of the points. */
  private static final int PARTS = 4;

  /** From evenly spread normal points. */
  static Moments of(FittedLimits limits, double[][] points) {
    double[] values =
        Arrays.stream(limits.withoutCrashes().margins(points, 0)).map(limits::output).toArray();
    double mean = Vectors.mean(values);
    double sd = deviation(values);
    double[][] some = Matrices.pick(points, IntStream.range(0, CORRELATED).toArray());
    double[] errors = limits.outputs(some)[1];
    double[][] correlations = limits.correlations(some);
    double[] onMean = Vectors.times(1.0 / CORRELATED, errors);
    double[] onSd = new double[CORRELATED];
    double ofNoise = 0;
    double pointwise = 0;
    for (int i = 0; i < CORRELATED; i++) {
      onSd[i] = onMean[i] * (values[i] - mean) / Math.max(sd, Double.MIN_NORMAL);
      ofNoise +=
          limits.isNoisy() ? Math.abs(onSd[i]) * Math.sqrt(Math.max(0, 1 - correlations[i][i])) : 0;
      pointwise += onMean[i] * errors[i] * correlations[i][i];
    }
    double ofMean = Math.max(0, Vectors.dot(onMean, Matrices.multiply(correlations, onMean)));
    double ofSd = Math.max(0, Vectors.dot(onSd, Matrices.multiply(correlations, onSd)));
    return new Moments(
        mean,
        sd,
        Math.hypot(Math.sqrt(ofMean), averagingError(values, Vectors::mean)),
        Math.hypot(Math.sqrt(ofSd + ofNoise * ofNoise), averagingError(values, Moments::deviation)),
        Math.sqrt(Math.max(0, pointwise - ofMean)));
  }

  static double deviation(double[] values) {
    return Vectors.norm(Vectors.minus(values, Vectors.mean(values))) / Math.sqrt(values.length);
  }

  private static double averagingError(double[] values, ToDoubleFunction<double[]> moment) {
    int each = values.length / PARTS;
    return deviation(
            IntStream.range(0, PARTS)
                .mapToDouble(
                    k -> moment.applyAsDouble(Arrays.copyOfRange(values, k * each, (k + 1) * each)))
                .toArray())
        / Math.sqrt(PARTS - 1);
  }

  /** One of the two, so many standard errors off. */
  double at(Statistic.Kind kind, double shift) {
    if (kind == Statistic.Kind.MEAN) {
      return mean + shift * meanError;
    }
    return Math.hypot(Math.max(0, sd + shift * sdError), Math.max(0, shift) * roughness);
  }
}

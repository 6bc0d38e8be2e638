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

  /** The tail past the last point counts as one more, at this share of how far it may reach. */
  private static final double IN_TAIL = 1.0 / 8;

  /** Where no point has an error, all are drawn alike. */
  private static final double LEAST_ERROR = 1e-300;

  /** From evenly spread normal points. */
  static Moments of(Statistic statistic, FittedLimits limits, double[][] points) {
    if (statistic.formula().isPresent()) {
      return of(statistic.formula().get().at(limits, points), limits, points);
    }
    double[] values =
        Arrays.stream(limits.withoutCrashes().margins(points, 0)).map(limits::output).toArray();
    int[] rows = IntStream.range(0, CORRELATED).toArray();
    double[][] errors = {limits.outputs(Matrices.pick(points, rows)).get(0)[1]};
    return of(values, new Sample(rows, Vectors.filled(CORRELATED, 1), errors), limits, points);
  }

  /** A formula's error may lie at a few points, so those are drawn in proportion to it. */
  private static Moments of(KinkedFormula.At formula, FittedLimits limits, double[][] points) {
    double[][] errors = formula.errors();
    double[] sizes = Vectors.filled(errors[0].length, LEAST_ERROR);
    Arrays.stream(errors).forEach(own -> Vectors.addScaled(sizes, 1, own));
    double usual = Vectors.mean(sizes);
    int[] rows = new int[CORRELATED];
    int row = 0;
    double passed = sizes[0];
    for (int k = 0; k < CORRELATED; k++) {
      while (passed < (k + 0.5) / CORRELATED * usual * sizes.length) {
        passed += sizes[++row];
      }
      rows[k] = row;
    }
    double[] weights = Arrays.stream(rows).mapToDouble(own -> usual / sizes[own]).toArray();
    Moments seen =
        of(
            formula.values(),
            new Sample(rows, weights, Matrices.pick(errors, rows)),
            limits,
            points);
    double unmet = IN_TAIL * formula.beyond();
    return new Moments(
        seen.mean,
        seen.sd,
        Math.hypot(seen.meanError, unmet / sizes.length),
        Math.hypot(seen.sdError, Math.hypot(seen.sd, unmet / Math.sqrt(sizes.length)) - seen.sd),
        seen.roughness);
  }

  /**
   * Some of the points, which stand for all, with the error that each output's process has there.
   */
  private record Sample(int[] rows, double[] weights, double[][] errors) {}

  private static Moments of(double[] values, Sample some, FittedLimits limits, double[][] points) {
    double mean = Vectors.mean(values);
    double sd = deviation(values);
    double ofMean = 0;
    double ofSd = 0;
    double ofNoise = 0;
    double pointwise = 0;
    for (int k = 0; k < some.errors.length; k++) {
      double[][] correlations = limits.correlations(k, Matrices.pick(points, some.rows));
      double[] onMean =
          Vectors.times(1.0 / CORRELATED, Vectors.product(some.weights, some.errors[k]));
      double[] onSd = new double[CORRELATED];
      for (int i = 0; i < CORRELATED; i++) {
        onSd[i] = onMean[i] * (values[some.rows[i]] - mean) / Math.max(sd, Double.MIN_NORMAL);
        double unexplained = limits.isNoisy() ? Math.max(0, 1 - correlations[i][i]) : 0;
        ofNoise += Math.abs(onSd[i]) * Math.sqrt(unexplained);
        pointwise += onMean[i] * some.errors[k][i] * correlations[i][i];
      }
      ofMean += Math.max(0, Vectors.dot(onMean, Matrices.multiply(correlations, onMean)));
      ofSd += Math.max(0, Vectors.dot(onSd, Matrices.multiply(correlations, onSd)));
    }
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

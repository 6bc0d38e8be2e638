package org.quadrille.numerics.validation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.linear.Vectors;

/**
 * Some runs of one output, beside what fits that did not see them predict.
 *
 * @param units as in {@link Training#units()}
 * @param weights with the mean 1; they make the runs a fair sample of the inputs
 */
public record OutOfSample(double[] values, double[] predictions, int[] units, double[] weights) {

  /** Checks that each run has one of each. */
  public OutOfSample {
    if (predictions.length != values.length
        || units.length != values.length
        || weights.length != values.length) {
      throw new IllegalArgumentException(
          values.length + " runs need as many predictions, units and weights");
    }
  }

  /** Independent runs that are a fair sample. */
  public static OutOfSample of(double[] values, double[] predictions) {
    return of(values, predictions, IntStream.range(0, values.length).toArray());
  }

  /** Runs that are a fair sample. */
  public static OutOfSample of(double[] values, double[] predictions, int[] units) {
    return new OutOfSample(values, predictions, units, Vectors.filled(values.length, 1));
  }

  /** The same runs with other weights, of any scale. */
  public OutOfSample weighted(double[] others) {
    return new OutOfSample(
        values, predictions, units, Vectors.times(others.length / Vectors.sum(others), others));
  }

  /** The same on a scale, where squares neither vanish nor overflow. */
  public OutOfSample standardised(OutputScale scale) {
    return new OutOfSample(
        scale.standardise(values), scale.standardise(predictions), units, weights);
  }

  /** The number of runs. */
  public int size() {
    return values.length;
  }

  /** Each value less its prediction. */
  public double[] residuals() {
    return Vectors.minus(values, predictions);
  }

  /** The mean squared residual. */
  public double meanSquaredError() {
    double[] residuals = residuals();
    return mean(Vectors.product(residuals, residuals));
  }

  /** The share of the variance that the fit misses, 1 − Q². It is NaN without a run. */
  public double unexplained() {
    if (values.length == 0) {
      return Double.NaN;
    }
    OutOfSample standard = standardised(OutputScale.of(values));
    double mean = mean(standard.values);
    return standard.meanSquaredError()
        / (mean(Vectors.product(standard.values, standard.values)) - mean * mean);
  }

  /** The share of the variance that the fit predicts. */
  public double q2() {
    return 1 - unexplained();
  }

  /** The mean, over the inputs' distribution, of something that is known at each run. */
  public double mean(double[] atRuns) {
    return Vectors.dot(weights, atRuns) / weights.length;
  }

  /** The sums of something over each unit. They are independent of each other. */
  double[] byUnit(double[] atRuns) {
    int[] distinct = Folds.distinct(units);
    double[] sums = new double[distinct.length];
    for (int i = 0; i < atRuns.length; i++) {
      sums[Arrays.binarySearch(distinct, units[i])] += atRuns[i];
    }
    return sums;
  }
}

package org.quadrille.multifidelity.estimate;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.validation.OutputScale;

/**
 * A fit of some values at the design's first points. All its numbers are in standard deviations of
 * the output.
 *
 * @param surrogate nothing where the values' average predicts them better
 * @param scale from those standard deviations to the surrogate's own unit
 * @param residuals out of sample; NaN where there was no value
 */
record Fit(Optional<Surrogate> surrogate, OutputScale scale, Estimate mean, double[] residuals) {
  /** The values' average, as a fit. */
  static Fit average(double[] values, OutputScale scale, double confidence) {
    double[] known = OutputRuns.finite(values);
    int count = known.length;
    double mean = Vectors.sum(known) / count;
    double[] residuals =
        Arrays.stream(values).map(value -> (value - mean) * count / (count - 1)).toArray();
    double error = Math.sqrt(meanSquare(residuals) / count);
    return new Fit(
        Optional.empty(),
        scale,
        Estimate.around(mean, CriticalValues.student(confidence, count - 1) * error),
        residuals);
  }

  /** A surrogate of the values, if it predicts, and tells its mean and its errors. */
  static Optional<Fit> of(Surrogate surrogate, double[] values, OutputScale scale) {
    Optional<Estimate> integral = surrogate.integral().filter(Estimate::hasInterval);
    Optional<double[]> predictions = surrogate.outOfSamplePredictions().map(scale::standardise);
    if (integral.isEmpty() || predictions.isEmpty() || surrogate.predictor().isEmpty()) {
      return Optional.empty();
    }
    double[] residuals = values.clone();
    for (int run = 0, known = 0; run < values.length; run++) {
      residuals[run] -= Double.isNaN(values[run]) ? 0 : predictions.get()[known++];
    }
    Estimate mean =
        Estimate.around(
            (integral.get().value() - scale.offset()) / scale.unit(),
            integral.get().halfWidth() / scale.unit());
    return Optional.of(new Fit(Optional.of(surrogate), scale, mean, residuals));
  }

  double meanSquaredError() {
    return meanSquare(residuals);
  }

  /** The same fit, with errors that are larger by a factor. */
  Fit inflated(double factor) {
    return new Fit(
        surrogate,
        scale,
        Estimate.around(mean.value(), factor * mean.halfWidth()),
        Vectors.times(factor, residuals));
  }

  /** Its values at some points. */
  double[] at(double[][] points) {
    return surrogate
        .flatMap(Surrogate::predictor)
        .map(predictor -> scale.standardise(predictor.predict(points)))
        .orElseGet(() -> Vectors.filled(points[0].length, mean.value()));
  }

  /** Over the values that are numbers; infinite unless there are any. */
  static double meanSquare(double[] values) {
    return Arrays.stream(values)
        .filter(value -> !Double.isNaN(value))
        .map(value -> value * value)
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }
}

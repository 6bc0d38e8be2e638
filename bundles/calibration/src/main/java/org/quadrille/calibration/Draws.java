package org.quadrille.calibration;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.CriticalValues;

/**
 * One quantity's draws from the posterior, with the error of what is estimated from them.
 *
 * @param bySampler each sampler's draws, in rising order
 * @param slack how far the emulator's error may move the mean, at the study's confidence
 * @param factor turns the spread among the samplers into a half-width
 */
record Draws(double[] sorted, double[][] bySampler, double slack, double factor) {

  /** An error in the log density moves an outer quantile this much further than the mean. */
  private static final double OUTER = 1.5;

  /**
   * Summarises draws that come from the samplers in turn.
   *
   * @param tilt the error of the log-likelihood, which can move a mean by so many standard
   *     deviations
   * @param error that of the values themselves
   */
  static Draws of(double[] values, double confidence, double tilt, double error) {
    double[][] bySampler = new double[Posterior.SAMPLERS][values.length / Posterior.SAMPLERS];
    for (int i = 0; i < values.length; i++) {
      bySampler[i % bySampler.length][i / bySampler.length] = values[i];
    }
    Stream.of(bySampler).forEach(Arrays::sort);
    double[] sorted = values.clone();
    Arrays.sort(sorted);

    return new Draws(
        sorted,
        bySampler,
        CriticalValues.normal(confidence) * Math.hypot(tilt * deviation(values) / 2, error),
        CriticalValues.student(confidence, bySampler.length - 1) / Math.sqrt(bySampler.length - 1));
  }

  static double deviation(double[] values) {
    return Vectors.norm(Vectors.minus(values, Vectors.mean(values))) / Math.sqrt(values.length);
  }

  /** The value at a probability among sorted ones. */
  static double at(double[] sorted, double probability) {
    return sorted[Math.min(sorted.length - 1, (int) (probability * sorted.length))];
  }

  double at(double probability) {
    return at(sorted, probability);
  }

  Estimate mean() {
    return estimate(Vectors::mean, slack);
  }

  Estimate sd() {
    Estimate sd = estimate(Draws::deviation, slack / Math.sqrt(2));
    return new Estimate(sd.value(), Math.max(0, sd.low()), sd.high());
  }

  Estimate quantile(double probability) {
    Estimate found = estimate(own -> at(own, probability), OUTER * slack);
    // Past the last draws, nothing bounds it.
    return Math.min(probability, 1 - probability) * sorted.length < 5
        ? Estimate.withoutInterval(found.value())
        : found;
  }

  Estimate above(double limit) {
    Estimate counted = estimate(own -> share(own, limit), 0);
    double spread = Math.hypot(counted.halfWidth(), 3.0 / sorted.length);
    return new Estimate(
        counted.value(),
        Math.max(0, share(sorted, limit + OUTER * slack) - spread),
        Math.min(1, share(sorted, limit - OUTER * slack) + spread));
  }

  /** The error of the samplers alone, as a half-width in standard deviations. */
  double samplingError() {
    double sd = deviation(sorted);
    return sd > 0 ? estimate(Vectors::mean, 0).halfWidth() / sd : 0;
  }

  private static double share(double[] values, double limit) {
    return (double) DoubleStream.of(values).filter(value -> value > limit).count() / values.length;
  }

  private Estimate estimate(ToDoubleFunction<double[]> statistic, double further) {
    double spread = deviation(Stream.of(bySampler).mapToDouble(statistic).toArray());
    return Estimate.around(statistic.applyAsDouble(sorted), Math.hypot(factor * spread, further));
  }
}

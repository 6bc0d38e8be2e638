package org.quadrille.calibration;

import java.util.Arrays;
import java.util.List;
import org.quadrille.numerics.linear.Vectors;

/**
 * The measurements of one output, with neighbours in a series one after the other.
 *
 * @param from where its residuals start among those of all outputs
 */
record Measured(String name, boolean series, NoiseRule rule, int from, List<Reading> readings) {

  /**
   * Data without noise would have no posterior, so theirs is taken to be this share of their
   * spread.
   */
  private static final double SMALLEST = 1e-4;

  /**
   * One measurement.
   *
   * @param row in the data, from 0
   * @param column of the model's outputs; it lies a {@code share} of the way to the next
   * @param place on the series' axis; for a single number, its row
   * @param repeat how many earlier rows have the same condition and place
   * @param unit what its residual is divided by: its stated standard deviation, or 1
   */
  record Reading(
      int row,
      int condition,
      int column,
      double share,
      double place,
      int repeat,
      double value,
      double unit) {}

  int count() {
    return readings.size();
  }

  /** How far each lies from the one before it; infinite where it has no neighbour there. */
  double[] gaps() {
    double[] gaps = Vectors.filled(count(), Double.POSITIVE_INFINITY);
    for (int i = 1; i < gaps.length; i++) {
      Reading here = readings.get(i);
      Reading before = readings.get(i - 1);
      if (!series || (here.condition == before.condition && here.repeat == before.repeat)) {
        gaps[i] = here.place - before.place;
      }
    }
    return gaps;
  }

  /** The measurements in the residuals' unit. */
  double[] scaled() {
    return readings.stream().mapToDouble(own -> rule.scaled(own.value) / own.unit).toArray();
  }

  /** The smallest noise that is to be expected, in the residuals' unit. */
  double leastNoise() {
    double fine = resolution();
    return rule.sd().isPresent()
        ? 1
        : rule.prior().map(prior -> Math.min(fine, prior.quantile(0.5))).orElse(fine);
  }

  /** A residual that is negligible beside the data. */
  double resolution() {
    double[] values = scaled();
    double spread = Draws.deviation(values);
    double size = Vectors.largest(values);
    return SMALLEST * (spread > 1e-12 * size ? spread : size > 0 ? size : 1);
  }

  /** The value that lies a residual away from a measurement. */
  double value(int reading, double residual) {
    Reading own = readings.get(reading);
    return rule.logarithmic()
        ? own.value * Math.exp(residual * own.unit)
        : own.value + residual * own.unit;
  }

  /** Sets its part of a vector that has an entry for each of all residuals. */
  void fill(double[] all, double value) {
    Arrays.fill(all, from, from + count(), value);
  }

  /** Its part of all residuals. */
  double[] part(double[] residuals) {
    return Arrays.copyOfRange(residuals, from, from + count());
  }
}

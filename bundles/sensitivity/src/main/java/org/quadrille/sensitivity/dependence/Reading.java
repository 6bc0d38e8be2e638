package org.quadrille.sensitivity.dependence;

import java.util.function.DoubleUnaryOperator;
import org.quadrille.api.result.Estimate;

/**
 * One input's measure.
 *
 * @param idle what an input with no effect stays under, with the study's confidence
 */
record Reading(Estimate estimate, double idle) {
  /** A reading between 0 and 1, whose interval holds its value. */
  static Reading of(double value, double low, double high, double idle) {
    double inside = clamp(value);
    return new Reading(
        new Estimate(inside, Math.min(inside, clamp(low)), Math.max(inside, clamp(high))),
        clamp(idle));
  }

  /** The same with each of its numbers put on another scale. */
  Reading map(DoubleUnaryOperator scale) {
    return of(
        scale.applyAsDouble(estimate.value()),
        scale.applyAsDouble(estimate.low()),
        scale.applyAsDouble(estimate.high()),
        scale.applyAsDouble(idle));
  }

  /** The same with a further error. */
  Reading widened(double error) {
    return of(estimate.value(), estimate.low() - error, estimate.high() + error, idle + error);
  }

  private static double clamp(double value) {
    return Math.max(0, Math.min(1, value));
  }
}

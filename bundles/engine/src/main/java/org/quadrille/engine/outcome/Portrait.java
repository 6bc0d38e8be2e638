package org.quadrille.engine.outcome;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;

/**
 * What there is to show of one output, beyond its estimates.
 *
 * @param mainEffects for the inputs that matter most, when the surrogate can tell
 */
public record Portrait(
    Histogram histogram,
    Optional<Validation> validation,
    Map<String, Curve> mainEffects,
    Optional<SavedSurrogate> surrogate) {
  /**
   * The output's distribution.
   *
   * @param edges one more than the shares
   * @param shares the probability of each bin
   */
  public record Histogram(double[] edges, double[] shares, boolean fromSurrogate) {}

  /** Runs, and what a surrogate that had not seen them predicted. */
  public record Validation(double[] actual, double[] predicted) {}

  /** The mean of the output given one input. */
  public record Curve(double[] input, double[] output) {}

  /**
   * A surrogate that the fitter of this id can restore.
   *
   * @param inputs those that it takes: the study's, less the constants
   */
  public record SavedSurrogate(String id, List<Input> inputs, Data data) {}
}

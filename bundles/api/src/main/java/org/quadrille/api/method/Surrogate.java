package org.quadrille.api.method;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Warning;

/**
 * The fit of one output. It is thread-safe. Each part is asked for only when it is needed, so a
 * expensive one should be worked out then, and once.
 */
@ConsumerType
public interface Surrogate {
  /** The id of the fitter that made it, and that can restore it. */
  String id();

  /** Its value at new points. */
  default Optional<Predictor> predictor() {
    return Optional.empty();
  }

  /** Functions that follow the output, and whose means are known exactly. */
  default Optional<Controls> controls() {
    return Optional.empty();
  }

  /** Its own mean, with an interval for the model's mean that comes from out-of-sample errors. */
  default Optional<Estimate> integral() {
    return Optional.empty();
  }

  /**
   * Its integral, corrected by its own cross-fitted residuals. It is present only when the fit is
   * known to miss a part of the model, so that this is the sounder answer.
   */
  default Optional<Estimate> correctedIntegral() {
    return Optional.empty();
  }

  /** The output's variance and its split. It is empty when the runs are too few to tell. */
  default Optional<VarianceShares> varianceShares() {
    return Optional.empty();
  }

  /**
   * Whether the runs are too few to tell how the inputs share the variance, however that is
   * integrated.
   */
  default boolean hasTooFewRuns() {
    return false;
  }

  /** The same fit of other values at its own nodes. */
  default Optional<NodalFit> nodalFit() {
    return Optional.empty();
  }

  /** For each training run, in order, what a fit without that run predicts there. */
  default Optional<double[]> outOfSamplePredictions() {
    return Optional.empty();
  }

  /** The mean of the output given that one input has each of these values. */
  default Optional<double[]> mainEffect(int input, double[] values) {
    return Optional.empty();
  }

  /** What the result should show of the fit. */
  default Data details() {
    return Data.EMPTY;
  }

  /** What the user should know. A poor fit needs no mention: the engine sees it. */
  default List<Warning> warnings() {
    return List.of();
  }
}

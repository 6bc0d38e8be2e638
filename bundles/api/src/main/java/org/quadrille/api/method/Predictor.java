package org.quadrille.api.method;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.result.Data;

/** A surrogate as a function. It is thread-safe. */
@ConsumerType
public interface Predictor {
  /** Its value at each point; the points have a column for each input, in the input's own unit. */
  double[] predict(double[][] points);

  /**
   * Where it is unsure: the standard deviation of its error at each point, in the output's unit.
   * Adaptive runs go where this is large. A restored predictor need not know it.
   */
  default Optional<double[]> standardDeviations(double[][] points) {
    return Optional.empty();
  }

  /** All that {@link SurrogateFitter#restore} needs, with a version of the fitter's own. */
  Data save();
}

package org.quadrille.api.method;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.result.Data;

/** A surrogate as a function. It is thread-safe. */
@ConsumerType
public interface Predictor {
  /** Its value at each point; the points have a column for each input, in the input's own unit. */
  double[] predict(double[][] points);

  /** All that {@link SurrogateFitter#restore} needs, with a version of the fitter's own. */
  Data save();
}

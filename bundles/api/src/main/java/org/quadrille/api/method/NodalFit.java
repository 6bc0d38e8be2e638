package org.quadrille.api.method;

import org.osgi.annotation.versioning.ConsumerType;

/** A fit that is linear in its values at fixed nodes, as a Bernstein polynomial is. */
@ConsumerType
public interface NodalFit {
  /** The model less the surrogate, at each node. */
  double[] residuals();

  /** The model at each node. */
  double[] values();

  /** The same fit of other values at the nodes, as one control that needs no model column. */
  Controls refit(double[] values);
}

package org.quadrille.api.method;

/**
 * What a surrogate can do. Strategies and analysers ask for these, never for a surrogate by name.
 */
public enum Capability {
  /** See {@link Surrogate#predictor()}. */
  PREDICTION,
  /** See {@link Surrogate#controls()}. */
  CONTROLS,
  /** See {@link Surrogate#integral()}. */
  INTEGRAL,
  /** See {@link Surrogate#varianceShares()}. */
  VARIANCE_SHARES,
  /** See {@link Surrogate#nodalFit()}. */
  NODAL_FIT
}

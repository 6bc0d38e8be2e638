package org.quadrille.api.method;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.Provider;

/** Chooses points. */
@ConsumerType
public interface Sampler extends Provider {
  /**
   * A design that uses as much of the budget as its shape allows.
   *
   * @throws InvalidStudyException when it cannot, naming the nearest budget that works
   */
  Design design(Request request);

  /**
   * What is asked of a sampler.
   *
   * @param dimension the number of columns; an analyser may ask for several times the inputs
   * @param budget the most points
   * @param replicates how many independent randomisations suit the other methods; the sampler's own
   *     option overrides it, and a sampler of independent points ignores it
   */
  record Request(int dimension, long budget, long seed, int replicates, Options options) {}
}

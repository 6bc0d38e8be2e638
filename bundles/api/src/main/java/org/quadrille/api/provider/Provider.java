package org.quadrille.api.provider;

import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;

/**
 * A stateless, thread-safe service that a study names by its id. It refuses what it cannot do with
 * an {@link InvalidStudyException}, as early as it can.
 */
@ConsumerType
public interface Provider {
  /** Its id, help and options. */
  Descriptor descriptor();

  /**
   * Whether its answers stay right when the inputs depend on each other. It is asked of surrogates,
   * strategies and analysers, and one that says no is refused for such a study before any run.
   */
  default boolean allowsDependentInputs() {
    return false;
  }
}

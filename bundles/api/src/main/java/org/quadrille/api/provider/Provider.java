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
}

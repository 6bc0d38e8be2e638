package org.quadrille.engine.plan;

import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Provider;

/** A provider as one study uses it. */
public record Chosen<P extends Provider>(P provider, Setup setup) {
  /** The provider's id. */
  public String id() {
    return provider.descriptor().id();
  }
}

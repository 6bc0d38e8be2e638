package org.quadrille.engine.plan;

import java.util.Optional;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Provider;

/** A provider as one study uses it. */
public record Chosen<P extends Provider>(P provider, Setup setup) {
  /** The provider's id. */
  public String id() {
    return provider.descriptor().id();
  }

  /** This choice, if the provider steers the runs. */
  public Optional<Chosen<AdaptiveMethod>> adaptive() {
    return provider instanceof AdaptiveMethod method
        ? Optional.of(new Chosen<>(method, setup))
        : Optional.empty();
  }
}

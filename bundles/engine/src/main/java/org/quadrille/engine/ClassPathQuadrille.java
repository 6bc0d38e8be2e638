package org.quadrille.engine;

import java.util.ServiceLoader;
import org.quadrille.api.Quadrille;
import org.quadrille.engine.registry.ProviderRegistry;

/** What {@link Quadrille#load()} finds: the engine on the providers of the class path. */
public final class ClassPathQuadrille extends Engine {
  /** For {@link ServiceLoader}. */
  public ClassPathQuadrille() {
    super(ProviderRegistry.fromClassPath());
  }
}

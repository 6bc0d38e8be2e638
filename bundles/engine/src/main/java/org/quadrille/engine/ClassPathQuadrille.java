package org.quadrille.engine;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.ServiceLoader;
import org.quadrille.api.Quadrille;
import org.quadrille.engine.registry.ProviderRegistry;

/** What {@link Quadrille#load()} finds: the engine on the providers of the class path. */
@ServiceProvider(value = Quadrille.class, resolution = Resolution.OPTIONAL)
public final class ClassPathQuadrille extends Engine {
  /** For {@link ServiceLoader}. */
  public ClassPathQuadrille() {
    super(ProviderRegistry.fromClassPath());
  }
}

package org.quadrille.engine;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.ServiceLoader;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;
import org.quadrille.engine.registry.ProviderRegistry;

/** What {@link Quadrille#load()} finds: the engine on the providers of the class path. */
@ServiceProvider(value = Quadrille.class, resolution = Resolution.OPTIONAL)
public final class ClassPathQuadrille implements Quadrille {
  private final Engine engine = new Engine(ProviderRegistry.fromClassPath());

  /** For {@link ServiceLoader}. */
  public ClassPathQuadrille() {}

  @Override
  public Result run(Study study, RunSettings settings) {
    return engine.run(study, settings);
  }

  @Override
  public List<InstalledProvider> providers() {
    return engine.providers();
  }
}

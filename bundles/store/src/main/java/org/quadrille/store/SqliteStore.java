package org.quadrille.store;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.nio.file.Files;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.engine.store.RunStore;

/**
 * The run store: {@code runs.sqlite} in the out folder. SQLite is not loaded before it is opened.
 */
@Component(service = RunStore.class)
@ProviderId("sqlite")
@ServiceProvider(value = RunStore.class, resolution = Resolution.OPTIONAL)
public final class SqliteStore implements RunStore {
  private static final String FILE = "runs.sqlite";

  @Override
  public Descriptor descriptor() {
    return Descriptor.of("sqlite", "Keeps each run of a simulator in runs.sqlite as it ends");
  }

  @Override
  public boolean exists(Path directory) {
    return Files.exists(directory.resolve(FILE));
  }

  @Override
  public Session open(Path directory) {
    return RunTables.open(directory.resolve(FILE));
  }
}

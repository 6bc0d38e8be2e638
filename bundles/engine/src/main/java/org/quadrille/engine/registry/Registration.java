package org.quadrille.engine.registry;

import java.util.Collection;
import java.util.Objects;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Provider;

/**
 * A provider's place in the registry. Closing it takes the provider away, from running studies too.
 */
public final class Registration implements AutoCloseable {
  private final Collection<Registration> registry;
  private final ProviderKind kind;
  private final Provider provider;
  private final InstalledProvider installed;
  private final Origin origin;
  private volatile boolean closed;

  Registration(
      Collection<Registration> registry, ProviderKind kind, Provider provider, Origin origin) {
    this.origin = origin;
    this.registry = registry;
    this.kind = kind;
    this.provider = provider;
    this.installed =
        new InstalledProvider(
            kind.word(),
            origin.bundle(),
            Objects.requireNonNull(provider.descriptor(), "its descriptor is null"));
  }

  @Override
  public void close() {
    closed = true;
    registry.remove(this);
  }

  ProviderKind kind() {
    return kind;
  }

  Provider provider() {
    return provider;
  }

  InstalledProvider installed() {
    return installed;
  }

  Origin origin() {
    return origin;
  }

  String id() {
    return installed.descriptor().id();
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public String toString() {
    return "the " + kind.word() + " `" + id() + "` of bundle " + installed.bundle();
  }
}

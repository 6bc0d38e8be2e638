package org.quadrille.engine.registry;

import java.util.Collection;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Provider;

/**
 * A provider's place in the registry. Closing it takes the provider away, from running studies too.
 */
public final class Registration implements AutoCloseable {
  private final Collection<Registration> registry;
  private final ProviderKind kind;
  private final String id;
  private final Predicate<Class<?>> types;
  private final Supplier<Provider> source;
  private final Origin origin;
  private volatile @Nullable Created created;
  private volatile boolean closed;

  private record Created(Provider provider, InstalledProvider installed) {}

  Registration(
      Collection<Registration> registry,
      ProviderKind kind,
      String id,
      Predicate<Class<?>> types,
      Supplier<Provider> source,
      Origin origin) {
    this.registry = registry;
    this.kind = kind;
    this.id = id;
    this.types = types;
    this.source = source;
    this.origin = origin;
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
    return created().provider();
  }

  InstalledProvider installed() {
    return created().installed();
  }

  Origin origin() {
    return origin;
  }

  String id() {
    return id;
  }

  boolean isInstanceOf(Class<?> type) {
    return types.test(type);
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public String toString() {
    return "the " + kind.word() + " `" + id() + "` of bundle " + origin.bundle();
  }

  /** No lock is held while a framework creates the provider; it gives every caller the same one. */
  private Created created() {
    Created known = created;
    if (known == null) {
      Provider provider = kind.service().cast(source.get());
      known =
          new Created(
              provider, new InstalledProvider(kind.word(), origin.bundle(), provider.descriptor()));
      created = known;
    }
    return known;
  }
}

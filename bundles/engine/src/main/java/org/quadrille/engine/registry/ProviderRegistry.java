package org.quadrille.engine.registry;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.provider.Provider;

/** The providers that are installed now. It is safe for many threads. */
public final class ProviderRegistry {
  private final List<Registration> registrations = new CopyOnWriteArrayList<>();
  private final Supplier<Stream<Registration>> inherited;

  /** An empty registry. */
  public ProviderRegistry() {
    this(Stream::empty);
  }

  private ProviderRegistry(Supplier<Stream<Registration>> inherited) {
    this.inherited = inherited;
  }

  /** The providers that {@link ServiceLoader} finds. */
  public static ProviderRegistry fromClassPath() {
    ProviderRegistry registry = new ProviderRegistry();
    for (ProviderKind kind : ProviderKind.values()) {
      for (Provider provider : ServiceLoader.load(kind.service())) {
        registry.add(kind, provider, Origin.of(provider.getClass()));
      }
    }
    return registry;
  }

  /** A view of this registry in which a provider takes the place of any of its kind and id. */
  public ProviderRegistry with(Provider provider) {
    String id = provider.descriptor().id();
    List<ProviderKind> kinds =
        Stream.of(ProviderKind.values())
            .filter(kind -> kind.service().isInstance(provider))
            .toList();
    if (kinds.isEmpty()) {
      throw new IllegalArgumentException("`" + id + "` implements no service that a study uses");
    }
    ProviderRegistry view =
        new ProviderRegistry(
            () -> all().filter(other -> !(kinds.contains(other.kind()) && other.id().equals(id))));
    kinds.forEach(kind -> view.add(kind, provider, Origin.of(provider.getClass())));
    return view;
  }

  /** Adds a provider. Whatever its {@code descriptor()} throws is thrown here. */
  public Registration add(ProviderKind kind, Provider provider, Origin origin) {
    String id = Objects.requireNonNull(provider.descriptor(), "its descriptor is null").id();
    Registration registration =
        new Registration(
            registrations, kind, id, type -> type.isInstance(provider), () -> provider, origin);
    registration.installed();
    registrations.add(registration);
    return registration;
  }

  /**
   * Adds a provider whose id and interfaces are known, and which is not created until it is needed.
   */
  public Registration add(
      ProviderKind kind,
      String id,
      List<String> interfaces,
      Supplier<Provider> source,
      Origin origin) {
    Registration registration =
        new Registration(
            registrations, kind, id, type -> interfaces.contains(type.getName()), source, origin);
    registrations.add(registration);
    return registration;
  }

  /** Every provider, by kind and then by id. */
  public List<InstalledProvider> installed() {
    return all()
        .sorted(Comparator.comparing(Registration::kind).thenComparing(Registration::id))
        .map(Registration::installed)
        .toList();
  }

  /** Whether a provider is installed. None is created for the answer. */
  public boolean has(ProviderKind kind, String id) {
    return ofKind(kind).stream().anyMatch(registration -> registration.id().equals(id));
  }

  /** A new lease, for one piece of work. */
  public Lease lease() {
    return new Lease(this);
  }

  /** Does some work under a lease of its own, as {@link Lease#guard} does. */
  public <T> T guarded(Function<Lease, T> work) {
    Lease lease = lease();
    return lease.guard(() -> work.apply(lease));
  }

  List<Registration> ofKind(ProviderKind kind) {
    return all().filter(registration -> registration.kind() == kind).toList();
  }

  private Stream<Registration> all() {
    return Stream.concat(registrations.stream(), inherited.get());
  }
}

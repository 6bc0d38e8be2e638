package org.quadrille.runtime;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentConstants;
import org.osgi.util.tracker.ServiceTracker;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.provider.Provider;
import org.quadrille.engine.registry.Origin;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.registry.Registration;
import org.quadrille.runtime.PlatformLog.Level;

/** Keeps the engine's registry in step with the framework's, for one kind of provider. */
final class ProviderTracker extends ServiceTracker<Object, ServiceReference<?>> {
  private static final String ID = "quadrille.provider.id";

  private final ProviderKind kind;
  private final ProviderRegistry registry;
  private final PlatformLog log;
  private final Runnable onChange;

  /** Weak, since one that is being unregistered can still be found, and must not come back. */
  private final Set<ServiceReference<?>> claimed =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private final Map<ServiceReference<?>, Registration> accepted = new ConcurrentHashMap<>();
  private final Map<ServiceReference<?>, Fault> refused = new ConcurrentHashMap<>();

  ProviderTracker(
      BundleContext context, ProviderKind kind, ProviderRegistry registry, Runnable onChange) {
    super(context, kind.service().getName(), null);
    this.kind = kind;
    this.registry = registry;
    this.log = new PlatformLog(context);
    this.onChange = onChange;
  }

  /** A host may hear of a new provider before this does, and use it at once. */
  void catchUp() {
    try {
      for (ServiceReference<?> reference : context.getServiceReferences(kind.service(), null)) {
        add(reference);
      }
    } catch (InvalidSyntaxException | IllegalStateException stopped) {
      // The study then fails for want of its providers, and says so.
    }
  }

  /** The bundle of each provider that was taken in or refused. */
  void addBundlesTo(List<Bundle> bundles) {
    for (Map<ServiceReference<?>, ?> known : List.of(accepted, refused)) {
      for (ServiceReference<?> reference : known.keySet()) {
        bundles.add(reference.getBundle());
      }
    }
  }

  Stream<Fault> faults() {
    return refused.values().stream();
  }

  @Override
  public ServiceReference<?> addingService(ServiceReference<Object> reference) {
    add(reference);
    onChange.run();
    return reference;
  }

  @Override
  public void removedService(ServiceReference<Object> reference, ServiceReference<?> same) {
    Registration registration = accepted.remove(reference);
    if (registration != null) {
      registration.close();
      log.write(Level.DEBUG, registration + " was removed");
    }
    refused.remove(reference);
    context.ungetService(reference);

    onChange.run();
  }

  private void add(ServiceReference<?> reference) {
    Bundle bundle = reference.getBundle();
    if (bundle == null || !claimed.add(reference) || isSecondCopy(reference, bundle)) {
      return;
    }
    Origin origin = Origin.ofBundle(nameOf(bundle), bundle.getVersion().toString());
    try {
      // A plug-in is tried at once, so that its faults are told. Ours cost nothing until they are
      // used.
      if (origin.builtIn() && reference.getProperty(ID) instanceof String id) {
        List<String> interfaces = List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
        accept(
            reference,
            registry.add(kind, id, interfaces, new Creation(context, reference, origin), origin));
      } else if (context.getService(reference) instanceof Provider provider) {
        accept(reference, registry.add(kind, provider, origin));
      } else {
        refuse(reference, Fault.of(bundle, "its " + kind.word() + " could not be created"));
      }
    } catch (RuntimeException | Error thrown) {
      refuse(
          reference,
          Fault.of(
              bundle,
              "its " + kind.word() + " could not describe itself: " + Diagnosis.cause(thrown)));
    }
  }

  private void accept(ServiceReference<?> reference, Registration registration) {
    accepted.put(reference, registration);
    log.write(Level.DEBUG, registration + " was added");
  }

  private void refuse(ServiceReference<?> reference, Fault fault) {
    refused.put(reference, fault);
    log.write(Level.ERROR, "the plug-in " + fault.bundle() + " is not running: " + fault.reason());
  }

  /** A mediator, such as SPI Fly, registers again what the bundle declares for a class path. */
  private static boolean isSecondCopy(ServiceReference<?> reference, Bundle bundle) {
    return reference.getProperty("serviceloader.mediator") != null
        && bundle.getHeaders("").get(ComponentConstants.SERVICE_COMPONENT) != null;
  }

  /** With its version, if another version of it is installed too. */
  private String nameOf(Bundle bundle) {
    String name = Objects.requireNonNullElse(bundle.getSymbolicName(), bundle.getLocation());
    long namesakes =
        Arrays.stream(context.getBundles())
            .filter(other -> name.equals(other.getSymbolicName()))
            .count();
    return namesakes > 1 ? name + " " + bundle.getVersion() : name;
  }

  private record Creation(BundleContext context, ServiceReference<?> reference, Origin origin)
      implements Supplier<Provider> {
    @Override
    public Provider get() {
      if (reference.getBundle() != null
          && context.getService(reference) instanceof Provider provider) {
        return provider;
      }
      throw new StudyFailedException(
          "the bundle " + origin.bundle() + " was stopped or removed, or is damaged");
    }
  }
}

package org.quadrille.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.ComponentConstants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.util.tracker.ServiceTracker;
import org.quadrille.api.Quadrille;
import org.quadrille.api.provider.Provider;
import org.quadrille.engine.Engine;
import org.quadrille.engine.registry.Origin;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.engine.registry.Registration;

/** Keeps the engine's registry in step with the framework's, and offers the engine as a service. */
// IdleBundles can tell why a provider could not be created, so it ranks higher.
@Component(immediate = true, property = "service.ranking:Integer=-10")
@Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=\"org.quadrille.api.Quadrille\"")
public final class Whiteboard implements FaultSource {
  private final ProviderRegistry registry = new ProviderRegistry();
  private final List<Tracker> trackers = new ArrayList<>();
  private final Map<ServiceReference<?>, Fault> refused = new ConcurrentHashMap<>();
  private final List<ServiceRegistration<?>> services;

  /** For Declarative Services. */
  @Activate
  public Whiteboard(BundleContext context) {
    for (ProviderKind kind : ProviderKind.values()) {
      trackers.add(new Tracker(context, kind));
    }
    trackers.forEach(Tracker::open);
    // It is ranked above what a Service Loader mediator would make of the class path's.
    services =
        List.of(
            context.registerService(
                Quadrille.class,
                new Engine(registry),
                FrameworkUtil.asDictionary(Map.of(Constants.SERVICE_RANKING, 100))));
  }

  /** Running studies lose their providers, and so they end and take their threads with them. */
  @Deactivate
  void stop() {
    services.forEach(ServiceRegistration::unregister);
    trackers.forEach(Tracker::close);
  }

  @Override
  public List<Fault> faults() {
    return List.copyOf(refused.values());
  }

  private final class Tracker extends ServiceTracker<Object, Optional<Registration>> {
    private final ProviderKind kind;

    Tracker(BundleContext context, ProviderKind kind) {
      super(context, kind.service().getName(), null);
      this.kind = kind;
    }

    @Override
    public Optional<Registration> addingService(ServiceReference<Object> reference) {
      Bundle bundle = reference.getBundle();
      if (bundle == null || isSecondCopy(reference, bundle)) {
        return Optional.empty();
      }
      try {
        if (context.getService(reference) instanceof Provider provider) {
          return Optional.of(
              registry.add(
                  kind, provider, Origin.ofBundle(nameOf(bundle), bundle.getVersion().toString())));
        }
        refused.put(reference, Fault.of(bundle, "its " + kind.word() + " could not be created"));
        return Optional.empty();
      } catch (RuntimeException | Error thrown) {
        refused.put(
            reference,
            Fault.of(
                bundle,
                "its " + kind.word() + " could not describe itself: " + Diagnosis.cause(thrown)));
        return Optional.empty();
      }
    }

    @Override
    public void removedService(
        ServiceReference<Object> reference, Optional<Registration> registration) {
      registration.ifPresent(Registration::close);
      refused.remove(reference);
      context.ungetService(reference);
    }

    /** A mediator, such as SPI Fly, registers again what the bundle declares for a class path. */
    private boolean isSecondCopy(ServiceReference<?> reference, Bundle bundle) {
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
  }
}

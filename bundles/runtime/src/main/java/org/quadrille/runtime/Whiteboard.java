package org.quadrille.runtime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.engine.Engine;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.engine.registry.ProviderRegistry;
import org.quadrille.runtime.PlatformLog.Level;

/**
 * Feeds the engine with the framework's providers, and offers it as a service while it can work.
 */
// IdleBundles can tell why a provider could not be created, so it ranks higher.
@Component(
    immediate = true,
    configurationPid = "org.quadrille",
    property = "service.ranking:Integer=-10")
@Capability(
    namespace = "osgi.service",
    attribute = "objectClass:List<String>=\"org.quadrille.api.Quadrille\"")
public final class Whiteboard implements FaultSource {
  private final BundleContext context;
  private final PlatformLog log;
  private final Readiness readiness;
  private final ProviderRegistry registry = new ProviderRegistry();
  private final List<ProviderTracker> trackers;
  private final SynchronousBundleListener bundles = this::bundleChanged;
  private final AtomicInteger requests = new AtomicInteger();
  private volatile boolean open;
  private volatile int threads;

  // Only the thread that serves the requests uses these two.
  private @Nullable ServiceRegistration<Quadrille> service;
  private String awaited = "";

  /** For Declarative Services. */
  @Activate
  public Whiteboard(BundleContext context) {
    this.context = context;
    log = new PlatformLog(context);
    readiness =
        new Readiness(
            context,
            context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).getState() == Bundle.STARTING);
    trackers =
        Stream.of(ProviderKind.values())
            .map(kind -> new ProviderTracker(context, kind, registry, this::update))
            .toList();
  }

  @Activate
  void start(Map<String, Object> configuration) {
    configure(configuration);
    trackers.forEach(ProviderTracker::open);
    context.addBundleListener(bundles);
    open = true;
    update();
  }

  /** Takes the defaults that Configuration Admin has, if it is there. */
  @Modified
  void configure(Map<String, Object> configuration) {
    String given = String.valueOf(configuration.getOrDefault("threads", 0)).strip();
    boolean valid = given.matches("\\d{1,6}");
    threads = valid ? Integer.parseInt(given) : 0;
    if (!valid) {
      log.write(
          Level.ERROR,
          "the configuration's `threads` must be a whole number, not `"
              + given
              + "`; all cores are used");
    }
  }

  /** Running studies lose their providers, and so they end and take their threads with them. */
  @Deactivate
  void stop() {
    open = false;
    context.removeBundleListener(bundles);
    update();
    trackers.forEach(ProviderTracker::close);
  }

  @Override
  public List<Fault> faults() {
    return trackers.stream().flatMap(ProviderTracker::faults).toList();
  }

  /** A bundle that is uninstalled is no longer waited for. */
  private void bundleChanged(BundleEvent event) {
    if (event.getType() == BundleEvent.UNINSTALLED) {
      update();
    }
  }

  /**
   * Hosts are activated, and may run whole studies, inside the call that registers the service. So
   * no lock is held: a request that comes meanwhile is left to the thread that is at work.
   */
  private void update() {
    for (int left = requests.incrementAndGet() == 1 ? 1 : 0;
        left > 0;
        left = requests.addAndGet(-left)) {
      try {
        offerOrWithdraw();
      } catch (IllegalStateException stopped) {
        service = null;
      }
    }
  }

  private void offerOrWithdraw() {
    Optional<String> lacking =
        open
            ? Readiness.missingDefault(registry)
                .or(() -> service == null ? readiness.awaitedBundle(trackers) : Optional.empty())
            : Optional.of("");
    if (lacking.isPresent() && service != null) {
      service.unregister();
      service = null;
    } else if (lacking.isEmpty() && service == null) {
      log.write(Level.INFO, "the service is available");
      HostedService hosted =
          new HostedService(
              new Engine(registry),
              () -> trackers.forEach(ProviderTracker::catchUp),
              this::withDefaults,
              log);
      service = context.registerService(Quadrille.class, hosted.as(Quadrille.class), null);
    }
    if (!lacking.orElse("").isEmpty() && !lacking.get().equals(awaited)) {
      log.write(Level.INFO, "the service waits for " + lacking.get());
    }
    awaited = lacking.orElse("");
  }

  private RunSettings withDefaults(RunSettings settings) {
    int count = threads;
    return (count > 0 ? settings.withDefaultThreads(count) : settings)
        .withNotes(settings.notes().andThen(note -> log.write(Level.INFO, note)));
  }
}

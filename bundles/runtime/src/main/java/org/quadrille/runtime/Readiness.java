package org.quadrille.runtime;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleRevision;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.engine.registry.Origin;

/** Tells what the service still waits for. A study must not depend on the order of a start. */
final class Readiness {
  /** What a study with no {@code [method]} asks for by id, and a kind of which it needs any. */
  private static final List<String> DEFAULTS =
      List.of(
          "sampler sobol",
          "basis",
          "surrogate auto",
          "surrogate pce",
          "strategy auto",
          "sensitivity surrogate");

  private static final String DECLARED = "osgi.serviceloader";

  private final BundleContext context;
  private final boolean frameworkIsStarting;

  Readiness(BundleContext context, boolean frameworkIsStarting) {
    this.context = context;
    this.frameworkIsStarting = frameworkIsStarting;
  }

  /** A provider without which a default study fails. */
  static Optional<String> missingDefault(List<InstalledProvider> installed) {
    Set<String> present = new HashSet<>();
    for (InstalledProvider provider : installed) {
      present.add(provider.kind());
      present.add(provider.kind() + " " + provider.descriptor().id());
    }
    return DEFAULTS.stream()
        .filter(wanted -> !present.contains(wanted))
        .findFirst()
        .map(wanted -> "the " + wanted);
  }

  /** A built-in bundle whose providers are still to come. A plug-in never holds the service up. */
  Optional<String> awaitedBundle(List<ProviderTracker> trackers) {
    return Stream.of(context.getBundles())
        .filter(bundle -> Origin.ofBundle(String.valueOf(bundle.getSymbolicName()), "").builtIn())
        .filter(bundle -> !hasAllProviders(bundle, trackers) && willStart(bundle))
        .findFirst()
        .map(bundle -> "the bundle " + bundle.getSymbolicName());
  }

  /** The build lists each provider in its bundle's manifest, for the class path. */
  private static boolean hasAllProviders(Bundle bundle, List<ProviderTracker> trackers) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    List<Object> declared =
        revision == null
            ? List.of()
            : revision.getDeclaredCapabilities(DECLARED).stream()
                .<Object>map(capability -> String.valueOf(capability.getAttributes().get(DECLARED)))
                .toList();
    return declared.isEmpty()
        || trackers.stream().allMatch(tracker -> tracker.hasAllOf(bundle, declared));
  }

  /** A framework that is starting knows which bundles were stopped on purpose. */
  private boolean willStart(Bundle bundle) {
    return bundle.getState() == Bundle.ACTIVE
        || ((!frameworkIsStarting || bundle.adapt(BundleStartLevel.class).isPersistentlyStarted())
            && (bundle.getState() != Bundle.INSTALLED
                || Diagnosis.missing(bundle, Diagnosis.wiring(context)).isEmpty()));
  }
}

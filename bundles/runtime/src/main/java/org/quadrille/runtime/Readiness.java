package org.quadrille.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;
import org.quadrille.engine.registry.Origin;
import org.quadrille.engine.registry.ProviderKind;
import org.quadrille.engine.registry.ProviderRegistry;

/** Tells what the service still waits for. A study must not depend on the order of a start. */
record Readiness(BundleContext context, boolean frameworkIsStarting) {
  /** What a study with no {@code [method]} asks for. */
  private static final List<Map.Entry<ProviderKind, String>> DEFAULTS =
      List.of(
          Map.entry(ProviderKind.SAMPLER, "sobol"),
          Map.entry(ProviderKind.BASIS, "orthonormal"),
          Map.entry(ProviderKind.SURROGATE, "auto"),
          Map.entry(ProviderKind.SURROGATE, "pce"),
          Map.entry(ProviderKind.STRATEGY, "auto"),
          Map.entry(ProviderKind.SENSITIVITY, "surrogate"));

  private static final String DECLARED = "osgi.serviceloader";

  /** A provider without which a default study fails. */
  static Optional<String> missingDefault(ProviderRegistry registry) {
    for (Map.Entry<ProviderKind, String> wanted : DEFAULTS) {
      if (!registry.has(wanted.getKey(), wanted.getValue())) {
        return Optional.of("the " + wanted.getKey().word() + " `" + wanted.getValue() + "`");
      }
    }
    return Optional.empty();
  }

  /** A built-in bundle whose providers are still to come. A plug-in never holds the service up. */
  Optional<String> awaitedBundle(List<ProviderTracker> trackers) {
    List<Bundle> offered = new ArrayList<>();
    for (ProviderTracker tracker : trackers) {
      tracker.addBundlesTo(offered);
    }
    for (Bundle bundle : context.getBundles()) {
      String name = String.valueOf(bundle.getSymbolicName());
      if (Origin.ofBundle(name, "").builtIn()
          && Collections.frequency(offered, bundle) < declaredProviders(bundle)
          && willStart(bundle)) {
        return Optional.of("the bundle " + name);
      }
    }
    return Optional.empty();
  }

  /** The build lists each provider in its bundle's manifest, for the class path. */
  private static int declaredProviders(Bundle bundle) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    int count = 0;
    for (BundleCapability declared :
        revision == null
            ? List.<BundleCapability>of()
            : revision.getDeclaredCapabilities(DECLARED)) {
      for (ProviderKind kind : ProviderKind.values()) {
        count += kind.service().getName().equals(declared.getAttributes().get(DECLARED)) ? 1 : 0;
      }
    }
    return count;
  }

  /** A framework that is starting knows which bundles were stopped on purpose. */
  private boolean willStart(Bundle bundle) {
    return bundle.getState() == Bundle.ACTIVE
        || ((!frameworkIsStarting || bundle.adapt(BundleStartLevel.class).isPersistentlyStarted())
            && (bundle.getState() != Bundle.INSTALLED
                || Diagnosis.missing(bundle, Diagnosis.wiring(context)).isEmpty()));
  }
}

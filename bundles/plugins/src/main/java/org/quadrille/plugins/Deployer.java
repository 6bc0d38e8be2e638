package org.quadrille.plugins;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import org.apache.felix.fileinstall.ArtifactInstaller;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.quadrille.runtime.Diagnosis;
import org.quadrille.runtime.Fault;
import org.quadrille.runtime.FaultSource;

/**
 * Keeps the framework in step with the watched jars. File Install's own deployer would pass over a
 * damaged jar in silence, and let a copy of a built-in bundle replace it.
 */
@Component(
    service = {ArtifactInstaller.class, FaultSource.class, Deployer.class},
    property = "service.ranking:Integer=10")
public final class Deployer implements ArtifactInstaller, FaultSource {
  private final BundleContext context;
  private final FrameworkWiring wiring;
  private final Map<File, Bundle> installed = new TreeMap<>();
  private final Map<File, Fault> faults = new TreeMap<>();

  /** Sound jars that do not run yet, and that another jar's coming or going may help. */
  private final Set<File> waiting = new TreeSet<>();

  /** For Declarative Services. */
  @Activate
  public Deployer(BundleContext context) {
    this.context = context;
    this.wiring = Diagnosis.wiring(context);
  }

  @Override
  public boolean canHandle(File jar) {
    return true;
  }

  @Override
  public synchronized void install(File jar) throws InterruptedException {
    remove(jar);
    JarInspection.defect(jar.toPath())
        .ifPresentOrElse(
            defect -> faults.put(jar, new Fault(jar.getName(), defect)), () -> waiting.add(jar));
    settle();
  }

  @Override
  public void update(File jar) throws InterruptedException {
    install(jar);
  }

  @Override
  public synchronized void uninstall(File jar) throws InterruptedException {
    remove(jar);
    settle();
  }

  @Override
  public synchronized List<Fault> faults() {
    // The console may have started or uninstalled a bundle meanwhile.
    installed.forEach(
        (jar, bundle) -> {
          if (bundle.getState() == Bundle.ACTIVE || bundle.getState() == Bundle.UNINSTALLED) {
            faults.remove(jar);
            waiting.remove(jar);
          }
        });
    return List.copyOf(faults.values());
  }

  private void remove(File jar) throws InterruptedException {
    faults.remove(jar);
    waiting.remove(jar);
    Bundle old = installed.remove(jar);
    if (old == null) {
      return;
    }
    installed.forEach(
        (other, bundle) -> {
          if (bundle.getState() == Bundle.ACTIVE) {
            waiting.add(other);
          }
        });
    try {
      if (old.getState() != Bundle.UNINSTALLED) {
        old.uninstall();
      }
    } catch (BundleException failure) {
      faults.put(
          jar, Fault.of(old, "its old code could not be removed: " + Diagnosis.cause(failure)));
    }
    // Only a refresh lets go of the old class loader, and stops the bundles that used it.
    CountDownLatch refreshed = new CountDownLatch(1);
    wiring.refreshBundles(List.of(old), event -> refreshed.countDown());
    refreshed.await();
  }

  /** Installs all before it starts any, since one may need another. */
  private void settle() {
    List<File> jars = List.copyOf(waiting);
    jars.stream().filter(jar -> !installed.containsKey(jar)).forEach(this::load);
    for (File jar : jars) {
      Bundle bundle = installed.get(jar);
      if (bundle != null) {
        start(jar, bundle);
      }
    }
  }

  private void load(File jar) {
    try (InputStream content = Files.newInputStream(jar.toPath())) {
      String location = "file:" + jar.getPath().replace(File.separatorChar, '/');
      installed.put(jar, context.installBundle(location, content));
    } catch (BundleException | IOException | IllegalArgumentException failure) {
      boolean isCopy =
          failure instanceof BundleException refusal
              && refusal.getType() == BundleException.DUPLICATE_BUNDLE_ERROR;
      faults.put(
          jar,
          new Fault(
              jar.getName(),
              isCopy
                  ? "the bundle "
                      + JarInspection.identity(jar.toPath())
                      + " is installed already; remove one of the two jars"
                  : "it cannot be installed: " + Diagnosis.cause(failure)));
    }
  }

  private void start(File jar, Bundle bundle) {
    try {
      if (bundle.getState() != Bundle.UNINSTALLED
          && (bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
        bundle.start();
      }
      faults.remove(jar);
      waiting.remove(jar);
    } catch (BundleException failure) {
      String reason =
          Diagnosis.missing(bundle, wiring).orElse("it did not start: " + Diagnosis.cause(failure));
      faults.put(jar, Fault.of(bundle, reason));
      if (failure.getType() == BundleException.ACTIVATOR_ERROR) {
        waiting.remove(jar);
      }
    }
  }
}

package org.example.host;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.quadrille.api.Quadrille;

/** The program's own OSGi framework: Felix, or whichever other is on the class path. */
public final class Host implements AutoCloseable {
  private final Framework framework;

  /** Starts an empty framework, which keeps its files in a folder. */
  public Host(Path storage) throws BundleException, IOException, URISyntaxException {
    Map<String, String> settings =
        Map.of(
            Constants.FRAMEWORK_STORAGE,
            storage.toString(),
            Constants.FRAMEWORK_STORAGE_CLEAN,
            Constants.FRAMEWORK_STORAGE_CLEAN_ONFIRSTINIT,
            // The bundles must see the same API classes as this program, so it lends them its own.
            Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
            apiPackages(),
            // Felix's pool of resolver threads would outlive the framework.
            "felix.resolver.parallelism",
            "1");
    framework =
        ServiceLoader.load(FrameworkFactory.class).findFirst().orElseThrow().newFramework(settings);
    framework.start();
  }

  /** Installs every jar of a folder, and then starts them. The API's jar must not be among them. */
  public void install(Path folder) throws BundleException, IOException {
    List<Bundle> bundles = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        bundles.add(context().installBundle(jar.toUri().toString()));
      }
    }
    for (Bundle bundle : bundles) {
      bundle.start();
    }
  }

  /** Where services are registered and found. */
  public BundleContext context() {
    return framework.getBundleContext();
  }

  /** The entry service. */
  public Quadrille quadrille() {
    return context().getService(context().getServiceReference(Quadrille.class));
  }

  @Override
  public void close() throws BundleException {
    framework.stop();
    try {
      framework.waitForStop(0);
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
  }

  private static String apiPackages() throws IOException, URISyntaxException {
    Path api = Path.of(Quadrille.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarFile jar = new JarFile(api.toFile())) {
      return jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
    }
  }
}

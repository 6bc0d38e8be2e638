package org.quadrille.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * An embedded Felix. It writes to its scratch folder alone, so the installation may be read-only.
 */
final class Platform implements AutoCloseable {
  private static final long STOP_MILLISECONDS = 5_000;

  /** Its activator would open a shell of its own; the console uses its classes only. */
  private static final String GOGO_SHELL = "org.apache.felix.gogo.jline";

  private final Framework framework;
  private boolean hostsPlugins;

  Platform(Path scratch, boolean verbose) throws IOException {
    // Native libraries are unpacked here too, to be removed with the rest.
    System.getProperties().putIfAbsent("org.sqlite.tmpdir", scratch.toString());
    System.getProperties().putIfAbsent("jline.tmpdir", scratch.toString());
    // This spares each component a search for the parser.
    System.getProperties()
        .putIfAbsent(
            "javax.xml.parsers.SAXParserFactory",
            "com.sun.org.apache.xerces.internal.jaxp.SAXParserFactoryImpl");
    Map<String, String> settings = new HashMap<>();
    settings.put(Constants.FRAMEWORK_STORAGE, scratch.resolve("framework").toString());
    // What the JDK's own classes and JLine reach by reflection.
    settings.put(Constants.FRAMEWORK_BOOTDELEGATION, "sun.*,com.sun.*,jdk.*");
    settings.put("felix.cache.locking", "false");
    settings.put("felix.resolver.parallelism", "1");
    settings.put("felix.log.level", verbose ? "2" : "0");
    settings.put("ds.log.enabled", String.valueOf(verbose));
    settings.put("ds.delayed.keepInstances", "true");
    // File Install always watches one folder of its own, by default in the working directory.
    settings.put("felix.fileinstall.dir", "${quadrille.scratch}/none");
    settings.put("felix.fileinstall.tmpdir", "${quadrille.scratch}");
    settings.put("felix.fileinstall.disableNio2", "true");
    settings.put("felix.fileinstall.log.level", verbose ? "1" : "0");
    settings.put("quadrille.scratch", scratch.toString());
    framework = new FrameworkFactory().newFramework(settings);
  }

  /** Installs the folders' jars where they lie, and then starts those that do something. */
  void start(List<Path> folders) throws BundleException, IOException {
    framework.start();
    List<Bundle> bundles = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
          // Felix decodes the location as a URL, but leaves a plus sign alone.
          bundles.add(
              framework
                  .getBundleContext()
                  .installBundle("reference:file:" + jar.toString().replace("%", "%25")));
        }
      }
    }
    hostsPlugins = folders.size() > 1;
    // One pass over all bundles is quicker than one for each start.
    framework.adapt(FrameworkWiring.class).resolveBundles(bundles);
    bundles.stream()
        .filter(bundle -> "picocli".equals(bundle.getSymbolicName()))
        .forEach(Preloading::picocli);
    for (Bundle bundle : bundles) {
      if (hasHeader(bundle, "Service-Component")
          || (hasHeader(bundle, Constants.BUNDLE_ACTIVATOR)
              && !GOGO_SHELL.equals(bundle.getSymbolicName()))) {
        bundle.start(Bundle.START_TRANSIENT);
      }
    }
  }

  /** The service that takes the arguments and the process's interruption, and gives the status. */
  @SuppressWarnings("unchecked")
  ToIntBiFunction<List<String>, CompletableFuture<?>> entry() {
    BundleContext context = framework.getBundleContext();
    try {
      ServiceReference<?>[] found =
          context.getServiceReferences(
              ToIntBiFunction.class.getName(), "(quadrille.entry=process)");
      Object service = found == null ? null : context.getService(found[0]);
      if (service == null) {
        throw new IllegalStateException(
            "a bundle of the installation is missing or damaged; unpack it again");
      }
      return (ToIntBiFunction<List<String>, CompletableFuture<?>>) service;
    } catch (InvalidSyntaxException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** A plug-in may have something to put away. The built-in bundles have not, and it takes time. */
  @Override
  public void close() throws BundleException {
    if (!hostsPlugins) {
      return;
    }
    framework.stop();
    try {
      framework.waitForStop(STOP_MILLISECONDS);
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean hasHeader(Bundle bundle, String name) {
    return bundle.getHeaders("").get(name) != null;
  }
}

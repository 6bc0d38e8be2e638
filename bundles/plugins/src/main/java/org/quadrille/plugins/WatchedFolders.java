package org.quadrille.plugins;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationException;
import org.osgi.service.cm.ManagedServiceFactory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.shell.PluginFolders;

/** Gives File Install one configuration for each folder, as Configuration Admin would. */
@Component
public final class WatchedFolders implements PluginFolders {
  /** A change is taken in once two looks in a row agree. */
  private static final int POLL_MILLISECONDS = Integer.getInteger("quadrille.plugins.poll", 200);

  private final ManagedServiceFactory fileInstall;
  private final File scratch;
  private final Set<Path> watched = new HashSet<>();

  /**
   * For Declarative Services.
   *
   * @param deployer must be registered before the first scan, or File Install deploys by itself
   */
  @Activate
  public WatchedFolders(
      BundleContext context,
      @Reference(target = "(service.pid=org.apache.felix.fileinstall)")
          ManagedServiceFactory fileInstall,
      @Reference Deployer deployer) {
    this.fileInstall = fileInstall;
    this.scratch = context.getDataFile("scratch");
  }

  @Override
  public synchronized void watch(Path folder) {
    try {
      Path real = folder.toRealPath();
      if (watched.add(real)) {
        fileInstall.updated(
            "quadrille-" + watched.size(), FrameworkUtil.asDictionary(configuration(real)));
      }
    } catch (IOException | ConfigurationException failure) {
      throw new InvalidStudyException("--plugins " + folder + ": it cannot be watched: " + failure);
    }
  }

  private Map<String, String> configuration(Path folder) {
    return Map.of(
        "felix.fileinstall.dir", literal(folder.toString()),
        "felix.fileinstall.tmpdir", literal(scratch.getPath()),
        // Hidden files are copies on their way, or what macOS leaves beside a jar.
        "felix.fileinstall.filter", "[^.].*[.][jJ][aA][rR]",
        "felix.fileinstall.subdir.mode", "skip",
        "felix.fileinstall.poll", String.valueOf(POLL_MILLISECONDS),
        // Change notices are missing on network file systems, and come seconds late on macOS.
        "felix.fileinstall.disableNio2", "true",
        "felix.fileinstall.noInitialDelay", "true");
  }

  /** File Install would fill in what looks like a placeholder. */
  private static String literal(String path) {
    return path.replace(File.separatorChar, '/').replaceAll("[\\\\{}]", "\\\\$0");
  }
}

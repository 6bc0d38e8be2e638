package org.quadrille.shell;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** Deploys the jars of folders, for as long as the framework runs. */
@ProviderType
public interface PluginFolders {
  /** Watches one more folder. When this returns, the jars that are in it have been deployed. */
  void watch(Path folder);
}

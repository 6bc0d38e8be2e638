package org.quadrille.engine.registry;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Where a provider comes from.
 *
 * @param bundle the name of its bundle or jar
 * @param version empty when there is none
 * @param builtIn whether it is one of Quadrille's own, which give way to a plug-in of the same id
 */
public record Origin(String bundle, String version, boolean builtIn) {
  private static final String OURS = "org.quadrille.";

  /** The origin of a bundle's providers. */
  public static Origin ofBundle(String name, String version) {
    return new Origin(name, version, name.startsWith(OURS));
  }

  /** The origin of a class on the class path. */
  static Origin of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    String place = source == null ? "" : source.getLocation().toString();
    boolean inJar = place.endsWith(".jar");
    return new Origin(
        inJar ? place.substring(place.lastIndexOf('/') + 1) : type.getPackageName(),
        version(inJar ? "jar:" + place + "!/" : place),
        type.getName().startsWith(OURS));
  }

  private static String version(String root) {
    try (InputStream manifest = new URI(root + JarFile.MANIFEST_NAME).toURL().openStream()) {
      return Objects.requireNonNullElse(
          new Manifest(manifest).getMainAttributes().getValue("Bundle-Version"), "");
    } catch (IOException | URISyntaxException | IllegalArgumentException noManifest) {
      return "";
    }
  }
}

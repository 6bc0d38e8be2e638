package org.quadrille.plugins;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.osgi.framework.Constants;

/** Looks at a jar before the framework does, whose own errors come late and say little. */
final class JarInspection {
  private JarInspection() {}

  /** Why the file cannot be a bundle, if it cannot. */
  static Optional<String> defect(Path file) {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      for (JarEntry entry : jar.stream().toList()) {
        try (CheckedInputStream content =
            new CheckedInputStream(jar.getInputStream(entry), new CRC32())) {
          content.transferTo(OutputStream.nullOutputStream());
          if (content.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException(entry.getName() + " fails its checksum");
          }
        }
      }
      return headers(jar).getValue(Constants.BUNDLE_SYMBOLICNAME) == null
          ? Optional.of(
              "it is a plain jar, not an OSGi bundle: its manifest has no Bundle-SymbolicName; build it with bnd, as examples/plugin is")
          : Optional.empty();
    } catch (IOException | IllegalArgumentException damage) {
      return Optional.of(
          Files.isReadable(file)
              ? "it is damaged or only partly copied (" + damage.getMessage() + "); copy it again"
              : "the file may not be read");
    }
  }

  /** The bundle's symbolic name and version. */
  static String identity(Path file) {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Attributes headers = headers(jar);
      String name =
          String.valueOf(headers.getValue(Constants.BUNDLE_SYMBOLICNAME)).split(";", 2)[0];
      return name
          + " "
          + Objects.requireNonNullElse(headers.getValue(Constants.BUNDLE_VERSION), "0.0.0");
    } catch (IOException gone) {
      return "in it";
    }
  }

  private static Attributes headers(JarFile jar) throws IOException {
    return Objects.requireNonNullElse(jar.getManifest(), new Manifest()).getMainAttributes();
  }
}

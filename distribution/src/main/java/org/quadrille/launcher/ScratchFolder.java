package org.quadrille.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** A temporary folder that belongs to this process and goes with it. */
final class ScratchFolder {
  private ScratchFolder() {}

  static Path create() throws IOException {
    Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    try {
      Path folder = createIn(parent);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder.toFile())));
      return folder;
    } catch (IOException failure) {
      throw new IOException(
          "it cannot write to the temporary folder " + parent + "; set TMPDIR to another", failure);
    }
  }

  /** The JDK's way comes second, since it first starts a secure random generator. */
  private static Path createIn(Path parent) throws IOException {
    try {
      return Files.createDirectory(
          parent.resolve("quadrille-" + Long.toHexString(System.nanoTime())),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } catch (FileAlreadyExistsException | UnsupportedOperationException takenOrWindows) {
      return Files.createTempDirectory(parent, "quadrille-");
    }
  }

  /** What cannot be deleted, such as a loaded library on Windows, is left to the system. */
  private static void delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    for (File child : children == null ? new File[0] : children) {
      delete(child);
    }
    file.delete();
  }
}

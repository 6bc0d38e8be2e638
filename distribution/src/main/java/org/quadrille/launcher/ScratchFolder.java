package org.quadrille.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that belongs to this process and goes with it. */
final class ScratchFolder {
  private ScratchFolder() {}

  static Path create() throws IOException {
    try {
      Path folder = Files.createTempDirectory("quadrille-");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder.toFile())));
      return folder;
    } catch (IOException failure) {
      throw new IOException(
          "it cannot write to the temporary folder "
              + System.getProperty("java.io.tmpdir")
              + "; set TMPDIR to another",
          failure);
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

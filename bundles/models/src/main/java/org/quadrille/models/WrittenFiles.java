package org.quadrille.models;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.StudyFailedException;

/**
 * The out folder's list of the files in a {@link Fingerprint} that the runs themselves write. Each
 * goes on counting with the content that it had at first, so the stored runs are still found.
 */
record WrittenFiles(Optional<Path> outFolder) {
  /** In place of a file's digest: whatever it holds. */
  static final String ANY = "*";

  private static final String FILE = ".quadrille-written.txt";
  private static final String FORMAT = "1";

  /** A file counts with the digest {@code first} while it has the digest {@code left}. */
  record Entry(String first, String left) {}

  /** The entries under a key, by their names. A later line overrides an earlier one. */
  Map<String, Entry> read(String key) throws IOException {
    Optional<Path> file = outFolder.map(folder -> folder.resolve(FILE)).filter(Files::exists);
    byte[] text = file.isPresent() ? Files.readAllBytes(file.get()) : new byte[0];
    Map<String, Entry> entries = new HashMap<>();
    new String(text, StandardCharsets.UTF_8)
        .lines()
        .map(line -> line.split(" ", 5))
        .filter(cells -> cells.length == 5 && cells[0].equals(FORMAT) && cells[1].equals(key))
        .forEach(cells -> entries.put(cells[4], new Entry(cells[2], cells[3])));
    return entries;
  }

  void add(String key, String name, Entry entry) {
    String line = String.join(" ", FORMAT, key, entry.first(), entry.left(), name) + "\n";
    try {
      if (outFolder.isPresent()) {
        Files.writeString(
            Files.createDirectories(outFolder.get()).resolve(FILE), line, CREATE, APPEND);
      }
    } catch (IOException e) {
      throw new StudyFailedException("cannot write in " + outFolder.orElseThrow() + ": " + e, e);
    }
  }
}

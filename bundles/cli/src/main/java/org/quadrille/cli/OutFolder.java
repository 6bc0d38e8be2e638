package org.quadrille.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.text.Wording;

/**
 * Where a command's files go. Each is drafted under a hidden name of its own and then renamed, so
 * that no reader and no other process ever meets half a file, and failed work replaces nothing.
 */
final class OutFolder {
  private static final Pattern DRAFT = Pattern.compile("\\..*\\.(\\d{1,18})-[0-9a-f]+\\.draft");

  private final Path path;
  private final Path shown;
  private final boolean made;
  private final Map<String, Draft> drafts = new LinkedHashMap<>();

  /** What a file holds. */
  @FunctionalInterface
  interface Content {
    /** Writes it. */
    void writeTo(Writer writer) throws IOException;
  }

  private final Set<String> kept = new HashSet<>();

  private record Draft(Path file, Writer writer) {}

  private OutFolder(Path path, Path shown, boolean made) {
    this.path = path;
    this.shown = shown;
    this.made = made;
  }

  /** Makes the folder and tries it, so that no run is spent on an answer that cannot be kept. */
  static OutFolder open(Path path, Path shown) {
    OutFolder folder = new OutFolder(path, shown, !Files.exists(path));
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      // This draft stays to the end, so that no other process finds the folder empty and drops it.
      folder.draft("");
      return folder;
    } catch (IOException failure) {
      throw folder.unusable("write", failure);
    }
  }

  /** The folder. */
  Path path() {
    return path;
  }

  /** A file's path as the user would type it. */
  Path shown(String name) {
    return shown.resolve(name);
  }

  /**
   * Refuses the folder if any of these names is a file that Quadrille did not write.
   *
   * @param source what the answer is made from, which stays even if Quadrille wrote it
   */
  void claim(List<String> names, Path source) {
    try {
      if (Files.exists(source)
          && Files.isSameFile(source.toAbsolutePath().resolveSibling(""), path)) {
        kept.add(String.valueOf(source.getFileName()));
      }
      for (String name : names) {
        if (!name.matches("[^/\\\\:.][^/\\\\:]*")) {
          throw new InvalidStudyException(
              "an exporter names its file "
                  + Wording.quoted(name)
                  + ", which is no plain file name; remove that plug-in");
        } else if (isForeign(name)) {
          throw new InvalidStudyException(
              shown(name)
                  + " is not as Quadrille wrote it, and would be replaced; move it, or name another folder with `--out DIR`");
        }
      }
    } catch (IOException failure) {
      throw unusable("read", failure);
    }
  }

  private InvalidStudyException unusable(String verb, IOException failure) {
    String reason =
        ErrorMessages.reason(failure).replaceFirst("[/\\\\]\\.\\.[^/\\\\]*\\.draft", "");
    return new InvalidStudyException(
        "cannot "
            + verb
            + " in "
            + shown
            + " ("
            + reason
            + "); name another folder with `--out DIR`");
  }

  /** Whether a file of this name is there, and must stay. */
  boolean isForeign(String name) throws IOException {
    return Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)
        && (kept.contains(name) || !new WrittenFiles(path).isOurs(name));
  }

  /** Writes one file in UTF-8, which {@link #commit} puts in its place. */
  void stage(String name, Content content) throws IOException {
    try (Writer writer = draft(name)) {
      content.writeTo(writer);
    } catch (IOException | UncheckedIOException failure) {
      drop(name);
      throw unwritable(name, failure);
    }
  }

  IOException unwritable(String name, Exception failure) {
    return new IOException(
        "cannot write " + shown(name) + ": " + ErrorMessages.reason(failure), failure);
  }

  /** Begins a file in UTF-8, which {@link #commit} closes and puts in its place. */
  Writer draft(String name) throws IOException {
    Path file = draftPath(name);
    Writer writer = Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW);
    drafts.put(name, new Draft(file, writer));
    return writer;
  }

  /**
   * Replaces an earlier answer's files: each of these is the new draft, or is gone if Quadrille
   * wrote it.
   *
   * @return those that are there now
   */
  List<String> commit(List<String> names) throws IOException {
    List<String> written = names.stream().filter(drafts::containsKey).toList();
    for (String name : written) {
      // A full disk shows itself here, before anything is replaced.
      Objects.requireNonNull(drafts.get(name)).writer().close();
    }
    List<String> stale = new ArrayList<>();
    for (String name : names) {
      if (!written.contains(name) && !isForeign(name)) {
        stale.add(name);
      }
    }
    Map<String, Path> files = new HashMap<>();
    drafts.forEach((name, draft) -> files.put(name, draft.file()));
    new WrittenFiles(path)
        .note(files, Stream.concat(written.stream(), stale.stream()).toList(), draftPath("list"));
    for (String name : stale) {
      Files.deleteIfExists(path.resolve(name));
    }
    for (String name : written) {
      publish(name);
    }
    sweep();
    return written;
  }

  /** Drops the drafts, and the folder too if it was made for nothing. */
  void abandon() {
    List.copyOf(drafts.keySet()).forEach(this::drop);
    if (made) {
      path.toFile().delete();
    }
  }

  private Path draftPath(String name) {
    return path.resolve(
        "."
            + name
            + "."
            + ProcessHandle.current().pid()
            + "-"
            + Long.toHexString(ThreadLocalRandom.current().nextLong())
            + ".draft");
  }

  private void publish(String name) throws IOException {
    Files.move(
        Objects.requireNonNull(drafts.get(name)).file(),
        path.resolve(name),
        StandardCopyOption.ATOMIC_MOVE);
    drafts.remove(name);
  }

  /** Gives up a draft. */
  void drop(String name) {
    Draft draft = drafts.remove(name);
    if (draft == null) {
      return;
    }
    try {
      draft.writer().close();
    } catch (IOException unwanted) {
      // What could not be flushed was to be thrown away.
    }
    draft.file().toFile().delete();
  }

  /** Drops the drafts of processes that were killed. */
  private void sweep() throws IOException {
    long recently = Instant.now().minusSeconds(60).toEpochMilli();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
      for (Path file : files) {
        Matcher draft = DRAFT.matcher(String.valueOf(file.getFileName()));
        if (draft.matches()
            && file.toFile().lastModified() < recently
            && ProcessHandle.of(Long.parseLong(draft.group(1))).isEmpty()) {
          file.toFile().delete();
        }
      }
    }
  }
}

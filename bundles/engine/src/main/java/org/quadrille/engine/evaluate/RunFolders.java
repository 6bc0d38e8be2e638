package org.quadrille.engine.evaluate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Run;

/** Names the runs' folders: in the out folder, or without one in a temporary folder. */
final class RunFolders implements AutoCloseable {
  static final String IN_OUT_FOLDER = " in the out folder";

  private static final String RUNS = "runs";
  private static final String MENTION = "\n  Its folder: ";

  private final Optional<Path> out;
  private @Nullable Path temporary;

  RunFolders(Optional<Path> out) {
    this.out = out.map(folder -> folder.toAbsolutePath().normalize());
  }

  /** The key in the name keeps the folders of other models and points apart. */
  Path of(long number, String key) {
    return out.map(folder -> folder.resolve(RUNS))
        .orElseGet(this::temporary)
        .resolve(number + "-" + key.substring(0, 12));
  }

  /** A line on a run's folder, if that stays. It is the same wherever the out folder is. */
  String mention(Run run) {
    return out.isPresent() && Files.isDirectory(run.folder())
        ? MENTION + RUNS + "/" + run.folder().getFileName() + IN_OUT_FOLDER
        : "";
  }

  /** A message with the whole path of the folder that it mentions. */
  String locate(String message) {
    int at = message.lastIndexOf(MENTION);
    return at < 0 || out.isEmpty()
        ? message
        : message.substring(0, at)
            + MENTION
            + out.get().resolve(message.substring(at + MENTION.length()).split(" ", -1)[0]);
  }

  @Override
  public void close() {
    out.ifPresent(folder -> folder.resolve(RUNS).toFile().delete());
    if (temporary != null) {
      try (Stream<Path> tree = Files.walk(temporary)) {
        tree.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      } catch (IOException | UncheckedIOException e) {
        // What is left in the temporary folder is not worth the study's answer.
        temporary = null;
      }
    }
  }

  private Path temporary() {
    try {
      if (temporary == null) {
        temporary = Files.createTempDirectory("quadrille-runs");
      }
      return temporary;
    } catch (IOException e) {
      throw new StudyFailedException("cannot make a temporary folder for the runs: " + e, e);
    }
  }
}

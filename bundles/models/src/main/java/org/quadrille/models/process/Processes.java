package org.quadrille.models.process;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finding programs, and tidying up after them. */
public final class Processes {
  /** The statuses of SIGHUP, SIGINT, SIGKILL and SIGTERM. */
  private static final Set<Integer> KILLED = Set.of(129, 130, 137, 143);

  private Processes() {}

  /** The program that a bare name stands for in a search path. */
  public static Optional<Path> onPath(String name, @Nullable String searchPath) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Objects.requireNonNullElse(searchPath, ""))
        .flatMap(folder -> Stream.of(new File(folder, name), new File(folder, name + ".exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(file -> file.toPath().toAbsolutePath())
        .findFirst();
  }

  /** How a program ended, in words; empty if it ended well. */
  public static String failure(int status) {
    if (status == 0) {
      return "";
    }
    return "it ended with status "
        + status
        + (status > 128 && status < 160 ? " (signal " + (status - 128) + ")" : "");
  }

  /** Whether its end came from outside the program, so that it might not happen again. */
  public static boolean wasKilled(int status) {
    return KILLED.contains(status);
  }

  /** Removes a folder with all that is in it, and follows no link. */
  public static void deleteFolder(Path folder) throws IOException {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> tree = Files.walk(folder)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      } catch (UncheckedIOException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }
}

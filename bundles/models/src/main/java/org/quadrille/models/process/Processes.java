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
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Run;

/** Finding programs, and looking after their folders. */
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

  /** The same, where a folder that a program has locked only takes up room. */
  public static void discardFolder(Path folder) {
    try {
      deleteFolder(folder);
    } catch (IOException locked) {
      // That is not worth a run, nor the study's answer.
    }
  }

  /** The end of a study whose run's folder cannot be read or written. */
  public static StudyFailedException cannot(String verb, Run run, Exception cause) {
    return new StudyFailedException(
        "cannot "
            + verb
            + " in "
            + run.folder()
            + ": "
            + cause
            + "; once that is fixed, the same command resumes",
        cause);
  }

  /** Threads that wait for programs or servers, and never keep Java from ending. */
  public static ExecutorService daemons(String name) {
    return Executors.newCachedThreadPool(
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }
}

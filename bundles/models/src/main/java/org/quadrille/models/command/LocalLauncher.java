package org.quadrille.models.command;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.quadrille.models.reading.Search;

/** Runs a program on this machine, and reads what it prints as it comes. */
final class LocalLauncher implements AutoCloseable {
  /** How long a program's leftover children may hold its output open. */
  private static final long LINGER_MILLIS = 1000;

  /**
   * How a program ended.
   *
   * @param status empty if it timed out
   */
  record Exit(OptionalInt status, Tail stdout, Tail stderr) {}

  private final ProcessTrees trees = new ProcessTrees();
  private final ExecutorService readers =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "quadrille-output");
            thread.setDaemon(true);
            return thread;
          });

  Exit launch(ProcessBuilder builder, Optional<Duration> timeout, Search search)
      throws IOException, InterruptedException {
    Process process = trees.start(builder);
    Tail stdout = new Tail(process.getInputStream());
    Tail stderr = new Tail(process.getErrorStream());
    List<Future<?>> reading;
    boolean ended;
    try {
      process.getOutputStream().close();
      reading =
          List.of(
              readers.submit(
                  () -> {
                    try (stdout) {
                      search.readStdout(stdout);
                    }
                    return stdout;
                  }),
              readers.submit(
                  () -> {
                    try (stderr) {
                      return stderr.transferTo(OutputStream.nullOutputStream());
                    }
                  }));
      ended =
          process.waitFor(
              timeout.map(Duration::toMillis).orElse(Long.MAX_VALUE), TimeUnit.MILLISECONDS);
      if (ended) {
        await(reading, LINGER_MILLIS);
      }
    } finally {
      trees.end(process);
    }
    await(reading, 5 * LINGER_MILLIS);
    if (ended && !reading.get(0).isDone() && !stdout.isStarved()) {
      // What has been found so far may be an early iterate, and not the result.
      throw new IOException("its output was not read in time; is a `pattern` very slow?");
    }
    return new Exit(
        ended ? OptionalInt.of(process.exitValue()) : OptionalInt.empty(), stdout, stderr);
  }

  @Override
  public void close() {
    readers.shutdownNow();
    trees.close();
  }

  private static void await(List<Future<?>> reading, long millis)
      throws IOException, InterruptedException {
    for (Future<?> reader : reading) {
      try {
        reader.get(millis, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        // A daemon that left the session may hold the pipe for ever. All the program's own output
        // is in.
        return;
      } catch (ExecutionException e) {
        throw new IOException("its output could not be read: " + e.getCause(), e);
      }
    }
  }
}

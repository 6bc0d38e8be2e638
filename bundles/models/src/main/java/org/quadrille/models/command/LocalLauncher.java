package org.quadrille.models.command;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.quadrille.models.process.ProcessTrees;
import org.quadrille.models.process.Processes;
import org.quadrille.models.process.Tail;
import org.quadrille.models.reading.Search;

/** Runs a program on this machine, and reads what it prints as it comes. */
final class LocalLauncher implements AutoCloseable {
  /** How long a program's leftover children may hold its output open. */
  private static final long LINGER_MILLIS = 1000;

  private static final long LOOK_MILLIS = 50;

  /** A reader that was found waiting this often has emptied its pipe. */
  private static final int QUIET_LOOKS = 5;

  /**
   * How a program ended.
   *
   * @param status empty if it timed out
   */
  record Exit(OptionalInt status, Tail stdout, Tail stderr) {}

  private final ProcessTrees trees = new ProcessTrees();
  private final ExecutorService readers = Processes.daemons("quadrille-output");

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
              readers.submit(stderr::drained));
      long limit = timeout.map(Duration::toMillis).orElse(Long.MAX_VALUE);
      long started = System.nanoTime();
      ended = process.waitFor(limit, TimeUnit.MILLISECONDS);
      if (ended && !await(reading, LOOK_MILLIS) && trees.hasSurvivors(process)) {
        long left = limit - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
        await(reading, Math.min(LINGER_MILLIS, left));
      }
    } finally {
      trees.end(process);
    }
    if (!ended) {
      await(reading, LOOK_MILLIS);
    } else if (!drain(reading, stdout)) {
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

  /**
   * Whether all that the program wrote has been read. A daemon that left the session may hold the
   * pipes open for ever.
   */
  private static boolean drain(List<Future<?>> reading, Tail stdout)
      throws IOException, InterruptedException {
    int quiet = 0;
    for (long waited = 0; waited < 5 * LINGER_MILLIS; waited += LOOK_MILLIS) {
      if (await(reading, LOOK_MILLIS)
          || ((reading.get(0).isDone() || stdout.isStarved()) && ++quiet == QUIET_LOOKS)) {
        return true;
      }
    }
    return false;
  }

  /** Whether all readers have come to their end. */
  private static boolean await(List<Future<?>> reading, long millis)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    try {
      for (Future<?> reader : reading) {
        reader.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      throw new IOException("its output could not be read: " + e.getCause(), e);
    }
  }
}

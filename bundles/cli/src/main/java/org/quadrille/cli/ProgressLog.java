package org.quadrille.cli;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.quadrille.api.Progress;

/** Progress for a log file: a line when there is news, at most once a minute. */
final class ProgressLog implements Consumer<Progress> {
  private static final long PAUSE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final Consumer<String> log;
  private final LongSupplier clock;
  private long written;
  private String last = "";

  ProgressLog(Consumer<String> log, LongSupplier clock) {
    this.log = log;
    this.clock = clock;
    written = clock.getAsLong();
  }

  @Override
  public synchronized void accept(Progress progress) {
    long now = clock.getAsLong();
    if (now - written >= PAUSE_NANOS) {
      String line =
          progress.total() <= 0
              ? progress.stage()
              : String.format(
                  Locale.ROOT, "%,d/%,d  %s", progress.done(), progress.total(), progress.stage());
      if (!line.equals(last)) {
        log.accept(line);
        last = line;
        written = now;
      }
    }
  }
}

package org.quadrille.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.Progress;

/** One line on a terminal, drawn by a timer so that it moves while a long run is waited for. */
final class ProgressBar {
  private static final long QUIET_MILLIS = 700;
  private static final long FRAME_MILLIS = 200;

  private final PrintStream terminal;
  private final String solid;
  private final int width;
  private @Nullable ScheduledExecutorService timer;
  private Progress latest = new Progress("", 0, 0);
  private long start;
  private long firstFrame;
  private long doneAtFirstFrame;
  private int drawn;

  ProgressBar(PrintStream terminal, String solid, int width) {
    this.terminal = terminal;
    this.solid = solid;
    this.width = width;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The timer is ended as a whole.
  synchronized void show(Progress progress) {
    latest = progress;
    if (timer == null) {
      start = System.nanoTime();
      doneAtFirstFrame = -1;
      timer =
          Executors.newSingleThreadScheduledExecutor(
              task -> new Thread(task, "quadrille-progress"));
      timer.scheduleWithFixedDelay(this::draw, QUIET_MILLIS, FRAME_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** Wipes the line, until there is more progress to show. */
  synchronized void clear() {
    if (timer != null) {
      timer.shutdown();
      timer = null;
    }
    wipe();
  }

  /** Wipes the line, until the next frame. */
  synchronized void wipe() {
    if (drawn > 0) {
      terminal.print("\r" + " ".repeat(drawn) + "\r");
      drawn = 0;
    }
  }

  private synchronized void draw() {
    if (timer == null) {
      return;
    }
    long now = System.nanoTime();
    if (doneAtFirstFrame < 0) {
      // The pace is measured from here, since stored runs arrive all at once before it.
      firstFrame = now;
      doneAtFirstFrame = latest.done();
    }
    double perRun = (now - firstFrame) / 1e9 / (latest.done() - doneAtFirstFrame);
    String line = line(latest, (now - start) / 1e9, perRun * (latest.total() - latest.done()));
    line = line.substring(0, Math.min(line.length(), width - 1));
    terminal.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
    drawn = line.length();
  }

  private String line(Progress progress, double spent, double left) {
    String time =
        clock(spent) + (Double.isFinite(left) && left >= 1 ? ", " + clock(left) + " left" : "");
    if (progress.total() <= 0) {
      return progress.stage() + "  " + time;
    }
    int full = (int) Math.min(16, 16 * progress.done() / progress.total());
    return String.format(
        Locale.ROOT,
        "[%s%s] %,d/%,d  %s  %s",
        solid.repeat(full),
        " ".repeat(16 - full),
        progress.done(),
        progress.total(),
        time,
        progress.stage());
  }

  private static String clock(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}

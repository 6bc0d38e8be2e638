package org.quadrille.engine.schedule;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.quadrille.api.Progress;

/** Counts the runs that have ended, and tells the study's listener, one call at a time. */
public final class ProgressMeter {
  private static final String RUNNING = "running the model";

  private final Consumer<Progress> listener;
  private final long total;
  private long done;

  /** A meter for at most this many runs. */
  public ProgressMeter(Consumer<Progress> listener, long total) {
    this.listener = listener;
    this.total = total;
  }

  /** Some more runs have ended. */
  public synchronized void ran(long runs) {
    advance(runs, RUNNING);
  }

  /** A meter for a cheaper model, whose runs move this one by their cost. */
  public ProgressMeter part(String name, double cost) {
    AtomicLong counted = new AtomicLong();
    return new ProgressMeter(
        own -> {
          long spent = (long) (cost * (double) own.done());
          advance(
              spent - counted.getAndSet(spent), own.stage().equals(RUNNING) ? name : own.stage());
        },
        Long.MAX_VALUE);
  }

  /** Work other than runs begins. */
  public synchronized void stage(String name) {
    listener.accept(new Progress(name, done, total));
  }

  /** The runs that have ended. */
  public synchronized long done() {
    return done;
  }

  private synchronized void advance(long runs, String name) {
    // A cheap model's runs are made again as a design grows, and must not count past the end.
    done = Math.min(total, done + runs);
    stage(name);
  }
}

package org.quadrille.engine.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.provider.Workers;

/** One study's threads. They start when there is work for them, and end when this is closed. */
public final class StudyThreads implements Workers, AutoCloseable {
  private static final int MOST_THREADS = 512;

  private final int threads;
  private final BooleanSupplier cancelled;
  private final Runnable leaseCheck;
  private final Thread owner = Thread.currentThread();
  private final List<Thread> started = new ArrayList<>();
  private final Deque<Job> open = new ArrayDeque<>();
  private final Map<Thread, Job> running = new HashMap<>();
  private volatile boolean interrupted;
  private boolean closed;

  /** Threads for the study that the calling thread runs; interrupting that thread cancels it. */
  public StudyThreads(RunSettings settings, Runnable leaseCheck) {
    this.threads = Math.min(settings.threads(), MOST_THREADS);
    this.cancelled = settings.cancelled();
    this.leaseCheck = leaseCheck;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public void checkpoint() {
    if (interrupted || owner.isInterrupted() || cancelled.getAsBoolean()) {
      throw new StudyCancelledException();
    }
    leaseCheck.run();
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    if (threads == 1 || count <= 1) {
      for (int i = 0; i < count; i++) {
        checkpoint();
        task.accept(i);
      }
      return;
    }
    Job job = submit(count, task);
    work(job);
    if (job.failure instanceof Error error) {
      throw error;
    } else if (job.failure instanceof RuntimeException exception) {
      throw exception;
    } else if (job.failure != null) {
      throw new IllegalStateException(job.failure);
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    if (join(started) || interrupted) {
      owner.interrupt();
    }
  }

  /** Waits for some threads to end, and says whether the caller was interrupted meanwhile. */
  public static boolean join(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    return interrupted;
  }

  private synchronized Job submit(int count, IntConsumer task) {
    Job job = new Job(running.get(Thread.currentThread()), count, task);
    open.addLast(job);
    while (!closed && started.size() < Math.min(threads, count + running.size()) - 1) {
      Thread thread = new Thread(() -> work(null), "quadrille-worker");
      thread.setDaemon(true);
      started.add(thread);
      thread.start();
    }
    notifyAll();
    return job;
  }

  /** Works until a job is done or, with none, until this is closed. */
  private void work(@Nullable Job awaited) {
    for (Claim claim = claim(awaited); claim != null; claim = claim(awaited)) {
      try {
        checkpoint();
        claim.job.task.accept(claim.index);
        finish(claim, null);
      } catch (Throwable failure) {
        finish(claim, failure);
      }
    }
  }

  /**
   * A waiting caller helps only with its own job's offspring: other work may want a lock it holds.
   */
  private synchronized @Nullable Claim claim(@Nullable Job awaited) {
    while (awaited == null ? !closed : awaited.unfinished > 0) {
      for (Iterator<Job> jobs = open.iterator(); jobs.hasNext(); ) {
        Job job = jobs.next();
        if (awaited == null || job.descendsFrom(awaited)) {
          if (job.next + 1 == job.count) {
            jobs.remove();
          }
          return new Claim(job, job.next++, running.put(Thread.currentThread(), job));
        }
      }
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    return null;
  }

  private synchronized void finish(Claim claim, @Nullable Throwable failure) {
    Job job = claim.job;
    running.compute(Thread.currentThread(), (thread, current) -> claim.outer);
    if (failure != null && job.failure == null) {
      job.failure = failure;
      job.unfinished -= job.count - job.next;
      open.remove(job);
    }
    if (--job.unfinished == 0) {
      notifyAll();
    }
  }

  private record Claim(Job job, int index, @Nullable Job outer) {}

  private static final class Job {
    final @Nullable Job parent;
    final int count;
    final IntConsumer task;
    int next;
    int unfinished;
    @Nullable Throwable failure;

    Job(@Nullable Job parent, int count, IntConsumer task) {
      this.parent = parent;
      this.count = count;
      this.task = task;
      this.unfinished = count;
    }

    boolean descendsFrom(Job other) {
      return equals(other) || (parent != null && parent.descendsFrom(other));
    }
  }
}

package org.quadrille.engine.evaluate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.Executor;
import org.quadrille.api.model.Run;
import org.quadrille.api.model.RunResult;
import org.quadrille.api.model.Simulator;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.schedule.StudyThreads;

/** Makes a simulator's runs on this machine, each on a thread that mostly waits. */
final class LocalExecutor implements Executor.Session {
  private static final long POLL_MILLIS = 50;

  private final Simulator simulator;

  LocalExecutor(Simulator simulator) {
    this.simulator = simulator;
  }

  /** {@code type = "local"} sets a study's executor aside, whatever other keys it has. */
  static boolean isChosen(Study study) {
    return study.executor().map(LocalExecutor::isLocal).orElse(true);
  }

  static boolean isLocal(Selection executor) {
    return executor.id().equals("local");
  }

  @Override
  public void run(List<Run> runs, Executor.Listener listener) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> stop = new AtomicReference<>();
    List<Thread> threads = new ArrayList<>();
    try {
      while (threads.size() < Math.min(runs.size(), Math.max(1, simulator.policy().parallel()))) {
        Thread thread = new Thread(() -> work(runs, next, listener, stop), "quadrille-run");
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
      }
      for (Thread thread : threads) {
        while (thread.isAlive() && stop.get() == null) {
          listener.waiting("running the model");
          thread.join(POLL_MILLIS);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop.compareAndSet(null, new StudyCancelledException());
    } catch (RuntimeException | Error e) {
      stop.compareAndSet(null, e);
    }
    threads.forEach(Thread::interrupt);
    if (StudyThreads.join(threads)) {
      Thread.currentThread().interrupt();
    }
    if (stop.get() instanceof Error error) {
      throw error;
    } else if (stop.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void work(
      List<Run> runs,
      AtomicInteger next,
      Executor.Listener listener,
      AtomicReference<@Nullable Throwable> stop) {
    try {
      int size = Math.max(1, Math.min(runs.size(), simulator.blockSize()));
      for (int from = next.getAndAdd(size);
          from < runs.size() && stop.get() == null;
          from = next.getAndAdd(size)) {
        List<Run> block = runs.subList(from, Math.min(runs.size(), from + size));
        Iterator<RunResult> made =
            (block.size() > 1 ? simulator.runBlock(block).orElse(List.of()) : List.<RunResult>of())
                .iterator();
        for (Run run : block) {
          boolean again = !made.hasNext() || listener.ended(run, made.next());
          while (again && stop.get() == null) {
            RunResult result = attempt(run);
            // A run that fails while the study stops may have failed because of that.
            again = (result.succeeded() || stop.get() == null) && listener.ended(run, result);
          }
        }
      }
    } catch (InterruptedException e) {
      stop.compareAndSet(null, new StudyCancelledException());
    } catch (RuntimeException | Error e) {
      stop.compareAndSet(null, e);
    }
  }

  private RunResult attempt(Run run) throws InterruptedException {
    try {
      return simulator.run(run);
    } catch (StudyFailedException | StudyCancelledException | InvalidStudyException e) {
      throw e;
    } catch (RuntimeException e) {
      return RunResult.failed("the model threw " + e).unrepeatable();
    }
  }
}

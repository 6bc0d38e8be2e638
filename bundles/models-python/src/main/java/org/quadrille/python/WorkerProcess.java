package org.quadrille.python;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;
import org.quadrille.models.SimulatorOptions;
import org.quadrille.models.process.ProcessTrees;
import org.quadrille.models.process.Processes;
import org.quadrille.models.process.Tail;

/** A Python process. What it prints is kept only to explain a crash. */
final class WorkerProcess implements Worker {
  /** Starts each reply. An interpreter's wrapper may print other lines first. */
  private static final String MARK = "quadrille:";

  private static final long LOOK_MILLIS = 50;
  private static final long LAST_WORDS_MILLIS = 2000;

  private final ProcessTrees trees;
  private final Process process;
  private final Tail printed;
  private final BooleanSupplier cancelled;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final CountDownLatch streams = new CountDownLatch(2);
  private boolean idle = true;

  private WorkerProcess(ProcessTrees trees, Process process, BooleanSupplier cancelled) {
    this.trees = trees;
    this.process = process;
    this.printed = new Tail(process.getErrorStream());
    this.cancelled = cancelled;
  }

  static WorkerProcess start(ProcessTrees trees, ProcessBuilder builder, BooleanSupplier cancelled)
      throws IOException {
    WorkerProcess worker = new WorkerProcess(trees, trees.start(builder), cancelled);
    worker.listen(worker.printed::drained);
    InputStream output = worker.process.getInputStream();
    worker.listen(Executors.callable(() -> readReplies(output, worker.replies::add)));
    return worker;
  }

  @Override
  public Data ask(Data message, Optional<Duration> timeout) throws InterruptedException {
    idle = false;
    printed.forget();
    long started = System.nanoTime();
    try {
      process.outputWriter(StandardCharsets.UTF_8).append(Json.write(message)).append('\n').flush();
    } catch (IOException gone) {
      return crash();
    }
    while (true) {
      String reply = replies.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS);
      if (reply != null) {
        idle = true;
        return Json.read(reply);
      } else if (cancelled.getAsBoolean()) {
        throw new StudyCancelledException();
      } else if (!process.isAlive()) {
        return crash();
      } else if (timeout.isPresent() && System.nanoTime() - started > timeout.get().toNanos()) {
        close();
        return Data.EMPTY.with(ERROR, SimulatorOptions.timedOut(timeout.get()) + lastWords());
      }
    }
  }

  @Override
  public boolean outlivesErrors() {
    return false;
  }

  /** Asks an idle worker to end by itself, so that the function's files are flushed. */
  void dismiss() {
    try {
      process.getOutputStream().close();
    } catch (IOException gone) {
      idle = false;
    }
  }

  @Override
  public void close() {
    try {
      if (idle) {
        dismiss();
        process.waitFor(LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      trees.end(process);
    }
  }

  private Data crash() throws InterruptedException {
    process.waitFor(LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS);
    close();
    String words = lastWords();
    String late = replies.poll();
    int status = process.isAlive() ? 0 : process.exitValue();
    String why = status == 0 ? "it ended without a result" : Processes.failure(status);
    Data crash = Data.EMPTY.with(ERROR, "Python crashed: " + why + words);
    return late != null ? Json.read(late) : crash.with(ACCIDENT, Processes.wasKilled(status));
  }

  private String lastWords() throws InterruptedException {
    streams.await(LAST_WORDS_MILLIS, TimeUnit.MILLISECONDS);
    return printed.lastLines();
  }

  /** Hands on each reply in a worker's output. */
  static void readReplies(InputStream output, Consumer<String> replies) {
    new BufferedReader(new InputStreamReader(output, StandardCharsets.UTF_8))
        .lines()
        .filter(line -> line.startsWith(MARK))
        .forEach(line -> replies.accept(line.substring(MARK.length())));
  }

  private void listen(Callable<?> reader) {
    // A stream that breaks shows as the end of the process.
    Thread thread =
        new Thread(
            () -> {
              new FutureTask<>(reader).run();
              streams.countDown();
            },
            "quadrille-python");
    thread.setDaemon(true);
    thread.start();
  }
}

package org.quadrille.cli;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;
import picocli.CommandLine.Command;

/**
 * Carries out another program's commands, one after the other, so that it pays for Java's start
 * only once.
 */
@Command(
    footer =
        "%nEach line is {\"arguments\": [...], \"directory\": ...}. Its answer is a line {\"note\": ...} for each message, and then {\"status\": ..., \"out\": ...}. It ends with its input, or with the program that started it.")
final class ServeCommand implements Action {

  private static final long LOOK_MILLIS = 200;

  @Override
  public @Nullable Object perform(Session session) throws IOException {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    AtomicBoolean orphaned = new AtomicBoolean();
    ScheduledExecutorService threads =
        Executors.newScheduledThreadPool(
            2,
            task -> {
              Thread thread = new Thread(task, "quadrille-serve");
              thread.setDaemon(true);
              return thread;
            });
    Future<?> watch =
        threads.scheduleWithFixedDelay(
            () -> orphaned.set(!ProcessHandle.current().parent().equals(parent)),
            0,
            LOOK_MILLIS,
            TimeUnit.MILLISECONDS);
    BooleanSupplier ended = () -> orphaned.get() || session.isCancelled();
    try {
      while (!ended.getAsBoolean()) {
        String line = await(threads.submit(ServeCommand::readLine), ended);
        if (line.isEmpty()) {
          break;
        }
        answer(Json.read(line), session, ended);
      }
      session.checkpoint();
      return null;
    } finally {
      watch.cancel(true);
      threads.shutdownNow();
    }
  }

  private static void answer(Data request, Session session, BooleanSupplier ended)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream notes =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void flush() throws IOException {
            if (count > 0 && buf[count - 1] == '\n') {
              send(Data.EMPTY.with("note", toString(StandardCharsets.UTF_8)), session);
              reset();
            }
          }
        };
    Call call =
        Call.of(out, notes)
            .in(Path.of(request.text("directory")))
            .withWidth(100)
            .withCancellation(ended);
    int status = session.execute(request.texts("arguments"), call).status();
    send(
        Data.EMPTY.with("status", status).with("out", out.toString(StandardCharsets.UTF_8)),
        session);
  }

  private static void send(Data message, Session session) throws IOException {
    // A model that calls the program back writes to the same stream, under the same lock.
    synchronized (FileDescriptor.out) {
      session.emit(Json.write(message));
    }
  }

  /** No further than the line's end, since that model also reads its replies here. */
  private static String readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = System.in.read(); next >= 0 && next != '\n'; next = System.in.read()) {
      line.write(next);
    }
    return line.toString(StandardCharsets.UTF_8);
  }

  private static String await(Future<String> line, BooleanSupplier ended) throws IOException {
    while (!ended.getAsBoolean()) {
      try {
        return line.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        // Only the wait for this look has ended.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException e) {
        throw new IOException("cannot read stdin: " + e.getCause(), e);
      }
    }
    return "";
  }
}

package org.quadrille.python;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;

/**
 * The program that started {@code quadrille serve} as the worker, over this process's standard
 * input and output.
 */
final class Caller implements Worker {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final String function;

  Caller(String function) {
    this.function = function;
  }

  /** The caller's functions are {@code -}, and {@code -NAME} for any further one. */
  static boolean isNamedBy(String function) {
    return function.matches("-[^:]*");
  }

  @Override
  public Data ask(Data message, Optional<Duration> timeout) {
    byte[] request =
        (Json.write(Data.EMPTY.with("worker", message).with("function", function)) + "\n")
            .getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    try {
      // `serve` writes its notes to the same stream, under the same lock.
      synchronized (FileDescriptor.out) {
        out.write(request);
      }
      // No further than the line's end, since the next line may be a command.
      for (int next = System.in.read(); next != '\n'; next = System.in.read()) {
        if (next < 0) {
          throw new StudyCancelledException();
        }
        reply.write(next);
      }
    } catch (IOException callerLeft) {
      throw new StudyCancelledException();
    }
    return Json.read(reply.toString(StandardCharsets.UTF_8));
  }

  @Override
  public boolean outlivesErrors() {
    return true;
  }

  @Override
  public void close() {}
}

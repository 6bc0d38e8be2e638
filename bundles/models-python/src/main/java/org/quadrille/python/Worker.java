package org.quadrille.python;

import java.time.Duration;
import java.util.Optional;
import org.quadrille.api.result.Data;

/**
 * Something that calls a Python function, and speaks a line of JSON at a time as {@code _worker.py}
 * describes.
 */
sealed interface Worker extends AutoCloseable permits WorkerProcess, Caller {
  /** In a reply, why the runs failed. */
  String ERROR = "error";

  /** In such a reply, that they might not fail again. */
  String ACCIDENT = "accident";

  /** The reply to a message. If none comes, a reply with an {@link #ERROR} says why. */
  Data ask(Data message, Optional<Duration> timeout) throws InterruptedException;

  /** Whether it can go on after an error, which may have left the function in any state. */
  boolean outlivesErrors();

  @Override
  void close();
}

package org.quadrille.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One call of a command, with its flags filled in. */
interface Action {
  /**
   * Does the work. Any other end than an answer is an exception, from which the status follows.
   *
   * @return what the console keeps
   */
  @Nullable Object perform(Session session) throws IOException;
}

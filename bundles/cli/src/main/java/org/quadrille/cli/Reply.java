package org.quadrille.cli;

import org.jspecify.annotations.Nullable;

/**
 * How a command ended.
 *
 * @param status the exit status
 * @param value what it answered, such as a result, for the console to keep
 */
public record Reply(int status, @Nullable Object value) {
  /** An answer was given. */
  public static final int ANSWERED = 0;

  /** The call or a file is wrong, and no model run was spent. */
  public static final int INVALID = 2;

  /** The work could not be finished. */
  public static final int FAILED = 3;

  /** The work was interrupted. */
  public static final int INTERRUPTED = 130;
}

package org.quadrille.api;

import org.jspecify.annotations.Nullable;

/** The work could not be finished. Runs that reached the run store are kept. */
public final class StudyFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A failure with a message for the user. */
  public StudyFailedException(String message) {
    super(message);
  }

  /** A failure with a message for the user, and what caused it. */
  public StudyFailedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}

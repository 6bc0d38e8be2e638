package org.quadrille.api.model;

import org.quadrille.api.result.Data;

/**
 * Says that a model's first run has shown options that it should have been opened with, such as the
 * length of a vector. As the cause of a {@link org.quadrille.api.StudyFailedException}, it makes
 * the study start again with them, once.
 */
public final class ReopenException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Data options;

  /** A request for these keys of {@code [model]}, in place of the study's own. */
  public ReopenException(Data options) {
    super("the model needs " + options);
    this.options = options;
  }

  /** The keys to set. */
  public Data options() {
    return options;
  }
}

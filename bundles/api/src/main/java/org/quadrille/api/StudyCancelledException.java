package org.quadrille.api;

/** The study was cancelled or interrupted. Runs that reached the run store are kept. */
public final class StudyCancelledException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A cancellation. */
  public StudyCancelledException() {
    super("the study was cancelled");
  }
}

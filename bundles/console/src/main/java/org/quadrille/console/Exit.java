package org.quadrille.console;

/** Ends a line, or the whole console, with a status. What there was to say has been said. */
final class Exit extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;
  final boolean closesTheConsole;

  Exit(int status, boolean closesTheConsole) {
    super("status " + status, null, false, false);
    this.status = status;
    this.closesTheConsole = closesTheConsole;
  }
}

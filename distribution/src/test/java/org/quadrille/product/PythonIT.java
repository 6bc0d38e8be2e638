package org.quadrille.product;

import org.junit.jupiter.api.Test;

/** The checks and tests of the project's Python. */
class PythonIT {
  @Test
  void isFormatted() throws Exception {
    Python.run("ruff", "format", "--diff").answer();
  }

  @Test
  void passesTheLinter() throws Exception {
    Python.run("ruff", "check").answer();
  }
}

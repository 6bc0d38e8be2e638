package org.quadrille.console;

import java.io.IOException;
import java.util.Optional;

/** Where the console's programs come from. */
interface Prompt {

  /** Waits for the next whole program; empty at the end of the input. */
  Optional<String> next() throws IOException;
}

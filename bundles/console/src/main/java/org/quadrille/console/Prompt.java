package org.quadrille.console;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.jline.terminal.Terminal;

/** Where the console's programs come from. */
interface Prompt extends Closeable {
  /** The terminal that Gogo's own commands draw on. */
  Terminal terminal();

  /** Waits for the next whole program; empty at the end of the input. */
  Optional<String> next() throws IOException;
}

package org.quadrille.console;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;

/** Joins lines into whole programs. It never reads past the end of one. */
final class Programs implements Prompt {
  private final BufferedReader lines;
  private int read;
  private int first;

  Programs(Reader text) {
    this.lines = new BufferedReader(text);
  }

  @Override
  public Optional<String> next() throws IOException {
    first = read + 1;
    List<String> program = new ArrayList<>();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      read++;
      program.add(line.startsWith("\uFEFF") ? line.substring(1) : line);
      if (isWhole(String.join("\n", program))) {
        break;
      }
    }
    return program.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", program));
  }

  /** The line on which the last program began. */
  int line() {
    return first;
  }

  private static boolean isWhole(String program) {
    try {
      new Parser(program).program();
      return true;
    } catch (SyntaxError error) {
      return !(error instanceof EOFError);
    }
  }
}

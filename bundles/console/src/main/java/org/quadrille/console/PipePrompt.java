package org.quadrille.console;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;

/** Lines from a pipe or a file. It prints no prompt, and never reads past a whole program. */
final class PipePrompt implements Prompt {
  private final BufferedReader lines;
  private final Terminal terminal;

  PipePrompt(InputStream in, OutputStream out) throws IOException {
    lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    terminal =
        new DumbTerminal(
            Scope.NAME,
            Terminal.TYPE_DUMB,
            InputStream.nullInputStream(),
            out,
            StandardCharsets.UTF_8);
    terminal.setSize(new Size(80, 24));
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }

  @Override
  public Optional<String> next() throws IOException {
    List<String> program = new ArrayList<>();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      program.add(line.startsWith("\uFEFF") ? line.substring(1) : line);
      if (isWhole(String.join("\n", program))) {
        break;
      }
    }
    return program.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", program));
  }

  @Override
  public void close() throws IOException {
    terminal.close();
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

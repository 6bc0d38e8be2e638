package org.quadrille.console;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;

/** Lines from a pipe or a file. It prints no prompt. */
final class PipePrompt implements Prompt {
  private final Programs programs;
  private final Terminal terminal;

  PipePrompt(InputStream in, OutputStream out) throws IOException {
    programs = new Programs(new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8)));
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
    return programs.next();
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }
}

package org.quadrille.console;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Supplier;
import org.jline.reader.LineReader;

/**
 * A terminal's stream. While a person types, whole lines go above the prompt, which is drawn anew.
 */
final class AbovePrompt extends OutputStream {
  private final OutputStream terminal;
  private final Charset charset;
  private final Supplier<Optional<LineReader>> reader;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();

  AbovePrompt(OutputStream terminal, Charset charset, Supplier<Optional<LineReader>> reader) {
    this.terminal = terminal;
    this.charset = charset;
    this.reader = reader;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    Optional<LineReader> reading = reader.get().filter(LineReader::isReading);
    if (reading.isEmpty()) {
      line.writeTo(terminal);
      line.reset();
      terminal.write(bytes, offset, length);
      return;
    }
    int end = offset + length;
    while (end > offset && bytes[end - 1] != '\n') {
      end--;
    }
    if (end > offset) {
      line.write(bytes, offset, end - offset);
      reading.get().printAbove(line.toString(charset));
      line.reset();
    }
    line.write(bytes, end, offset + length - end);
  }

  @Override
  public void flush() throws IOException {
    terminal.flush();
  }
}

package org.quadrille.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;

/** A call's stdout, which tells a reader that has left from a write that failed. */
final class StandardOutput extends OutputStream {
  private final OutputStream target;
  private volatile boolean readerLeft;

  StandardOutput(OutputStream target) {
    this.target = target;
  }

  boolean readerLeft() {
    return readerLeft;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      target.write(bytes, offset, length);
      target.flush();
    } catch (IOException failure) {
      // Java gives no error number; "pipe" is in the message on Unix and on Windows.
      readerLeft = String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
      throw new IOException("cannot write to stdout: " + failure.getMessage(), failure);
    }
    if (target instanceof PrintStream stream && stream.checkError()) {
      readerLeft = true;
      throw new IOException("stdout is closed");
    }
  }
}

package org.quadrille.models.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a stream into lines. They stay bytes, since most are of no interest and there may be very
 * many.
 */
final class Lines {
  /** Room for a line of 10,000 numbers, several times over. */
  static final int LONGEST = 1 << 20;

  /** Takes the lines that are not empty. */
  interface Sink {
    void line(byte[] bytes, int from, int to);
  }

  private Lines() {}

  /** Reads to the end. A line that is too long arrives as a note that says so. */
  static void read(InputStream in, List<? extends Sink> sinks) throws IOException {
    Sink[] all = sinks.toArray(Sink[]::new);
    byte[] buffer = new byte[8192];
    int held = 0;
    boolean tooLong = false;
    int count;
    while ((count = in.read(buffer, held, buffer.length - held)) >= 0) {
      int start = 0;
      for (int i = held; i < held + count; i++) {
        if (buffer[i] == '\n' || buffer[i] == '\r') {
          deliver(all, buffer, start, tooLong ? start : i);
          tooLong = false;
          start = i + 1;
        }
      }
      held += count - start;
      System.arraycopy(buffer, start, buffer, 0, held);
      if (held == LONGEST) {
        byte[] note = "(a line of over 1 MB)".getBytes(StandardCharsets.UTF_8);
        deliver(all, note, 0, note.length);
        tooLong = true;
        held = 0;
      } else if (held == buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * held);
      }
    }
    deliver(all, buffer, 0, tooLong ? 0 : held);
  }

  /** A line as text, without a byte order mark. */
  static String text(byte[] bytes, int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8).replace("\ufeff", "");
  }

  private static void deliver(Sink[] sinks, byte[] bytes, int from, int to) {
    if (to > from) {
      for (Sink sink : sinks) {
        sink.line(bytes, from, to);
      }
    }
  }
}

package org.quadrille.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;

/** The lines of a text, whatever ends them. An endless line is refused before it fills the heap. */
final class Lines implements Closeable {
  private static final int LONGEST = 10_000_000;

  private final String name;
  private final Reader reader;
  private final char[] buffer = new char[1 << 16];
  private int at;
  private int end;
  private boolean afterReturn;

  Lines(String name, Reader reader) {
    this.name = name;
    this.reader = reader;
  }

  /** The next line; null at the end. */
  @Nullable String next() throws IOException {
    StringBuilder begun = new StringBuilder(0);
    while (at < end || fill()) {
      if (afterReturn && buffer[at] == '\n') {
        at++;
      }
      afterReturn = false;
      int start = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      String part = new String(buffer, start, at - start);
      if (at < end) {
        afterReturn = buffer[at++] == '\r';
        return begun.isEmpty() ? part : begun.append(part).toString();
      } else if (begun.append(part).length() > LONGEST) {
        throw new InvalidStudyException(
            name
                + ": a line is past the limit of 10 million characters; a table has a line for each run");
      }
    }
    return begun.isEmpty() ? null : begun.toString();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean fill() throws IOException {
    at = 0;
    end = reader.read(buffer);
    return end > 0;
  }
}

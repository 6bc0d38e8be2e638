package org.quadrille.formats.csv;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;

/** The lines of a text, with a look ahead. One that would fill the heap is refused. */
final class Lines {
  private static final int LONGEST = 10_000_000;
  private static final int MOST_CELLS = 200_000;

  private final String name;
  private final BufferedReader reader;
  private final List<String> ahead = new ArrayList<>();
  private long sinceLastLine;
  private long number;

  Lines(String name, Reader text) {
    this.name = name;
    this.reader =
        new BufferedReader(
            new FilterReader(text) {
              @Override
              public int read(char[] target, int offset, int length) throws IOException {
                if (sinceLastLine > LONGEST) {
                  throw pastTheLimit("10 million characters");
                }
                int count = super.read(target, offset, length);
                sinceLastLine += count;
                return count;
              }
            },
            1 << 16);
  }

  /** The next line; null at the end. */
  @Nullable String next() throws IOException {
    number++;
    return ahead.isEmpty() ? read() : ahead.remove(0);
  }

  /** A line that is still to come, from 0; null past the end. */
  @Nullable String peek(int index) throws IOException {
    for (String line; ahead.size() <= index && (line = read()) != null; ) {
      ahead.add(line);
    }
    return index < ahead.size() ? ahead.get(index) : null;
  }

  /** The number of the last line that was given, from 1. */
  long number() {
    return number;
  }

  private @Nullable String read() throws IOException {
    sinceLastLine = 0;
    String line = reader.readLine();
    if (line != null
        && line.length() > MOST_CELLS
        && line.replaceAll(" +", " ").chars().filter(c -> ",;|\t ".indexOf(c) >= 0).count()
            > MOST_CELLS) {
      throw pastTheLimit("200,000 cells");
    }
    return line;
  }

  private InvalidStudyException pastTheLimit(String limit) {
    return new InvalidStudyException(
        name + ": a line is past the limit of " + limit + "; a table has a line for each run");
  }
}

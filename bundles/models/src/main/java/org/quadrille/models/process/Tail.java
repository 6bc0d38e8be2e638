package org.quadrille.models.process;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A stream that remembers the end of what is read from it. */
public final class Tail extends FilterInputStream {
  public static final int KEPT = 1 << 16;

  private static final int LINES_SHOWN = 6;
  private static final int WIDTH_SHOWN = 200;

  private byte[] kept = new byte[0];
  private int length;
  private volatile boolean starved;

  public Tail(InputStream in) {
    super(in);
  }

  /** A program's output in a file, which it may not have written. */
  public static Tail of(Path file) throws IOException {
    return new Tail(
        Files.exists(file) ? Files.newInputStream(file) : InputStream.nullInputStream());
  }

  @Override
  public int read(byte[] buffer, int offset, int most) throws IOException {
    starved = true;
    int count = in.read(buffer, offset, Math.min(most, KEPT));
    starved = count < 0;
    if (count > 0) {
      keep(buffer, offset, count);
    }
    return count;
  }

  private synchronized void keep(byte[] buffer, int offset, int count) {
    if (length + count > 2 * KEPT) {
      System.arraycopy(kept, length - KEPT, kept, 0, KEPT);
      length = KEPT;
    }
    if (length + count > kept.length) {
      kept = Arrays.copyOf(kept, 2 * (length + count));
    }
    System.arraycopy(buffer, offset, kept, length, count);
    length += count;
  }

  /** Reads to the end, and closes the stream. */
  public Tail drained() throws IOException {
    try (this) {
      transferTo(OutputStream.nullOutputStream());
    }
    return this;
  }

  /** Drops what has been read so far. */
  public synchronized void forget() {
    length = 0;
  }

  /** Whether the reader has dealt with all that came, and waits for more. */
  public boolean isStarved() {
    return starved;
  }

  public synchronized byte[] bytes() {
    return Arrays.copyOfRange(kept, Math.max(0, length - KEPT), length);
  }

  /** The last few lines of some output, indented and safe for a terminal. */
  public String lastLines() {
    List<String> lines =
        new String(bytes(), StandardCharsets.UTF_8)
            .lines()
            .filter(line -> !line.isBlank())
            .toList();
    return lines.stream()
        .skip(Math.max(0, lines.size() - LINES_SHOWN))
        .map(line -> line.length() > WIDTH_SHOWN ? line.substring(0, WIDTH_SHOWN) + "..." : line)
        .map(line -> "\n    " + line.replaceAll("\\e\\[[0-9;]*m", "").replaceAll("\\p{Cc}", " "))
        .collect(Collectors.joining());
  }
}

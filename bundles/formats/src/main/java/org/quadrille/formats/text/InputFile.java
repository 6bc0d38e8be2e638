package org.quadrille.formats.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.mozilla.universalchardet.ReaderFactory;
import org.quadrille.api.InvalidStudyException;

/**
 * A file that can be read more than once. A pipe, standard input and a gzipped file are therefore
 * copied to a temporary file, which goes when this is closed.
 *
 * @param path where the plain bytes are
 */
public record InputFile(Path path, boolean isCopy) implements Closeable {
  private static final int BUFFER = 1 << 16;
  private static final long LONGEST_LINE = 40_000_000;

  /** Opens a file, or standard input for {@code -}. */
  public static InputFile open(Path file) throws IOException {
    return open(file, Long.MAX_VALUE);
  }

  /** A copy ends soon after it has passed the limit in bytes, so the caller must check the size. */
  static InputFile open(Path file, long limit) throws IOException {
    InputFile given;
    if (TextFiles.isStandardInput(file)) {
      given = copy(file, System.in, limit);
    } else if (Files.isDirectory(file)) {
      throw new InvalidStudyException(file + ": this is a folder; name a file");
    } else if (Files.isRegularFile(file) && file.getFileSystem().equals(FileSystems.getDefault())) {
      given = new InputFile(file, false);
    } else {
      try (InputStream in = Files.newInputStream(file)) {
        given = copy(file, in, limit);
      }
    }
    if (!given.startsWith(0x1F, 0x8B)) {
      return given;
    }
    try (given;
        InputStream packed = Files.newInputStream(given.path);
        InputStream in = new GZIPInputStream(packed, BUFFER)) {
      return copy(file, in, limit);
    }
  }

  /** Whether the bytes begin with a signature. */
  public boolean startsWith(int... signature) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      for (int expected : signature) {
        if (in.read() != expected) {
          return false;
        }
      }
      return true;
    }
  }

  /** The text, in whatever encoding it has. */
  public Reader text() throws IOException {
    try {
      return ReaderFactory.createBufferedReader(path.toFile(), StandardCharsets.ISO_8859_1);
    } catch (UnsupportedCharsetException e) {
      throw new IOException(
          "it looks like " + e.getCharsetName() + "; save it as UTF-8 with a byte-order mark", e);
    }
  }

  @Override
  public void close() throws IOException {
    if (isCopy) {
      Files.deleteIfExists(path);
    }
  }

  private static InputFile copy(Path file, InputStream in, long limit) throws IOException {
    InputFile copy = new InputFile(Files.createTempFile("quadrille-", ".tmp"), true);
    try (OutputStream out = Files.newOutputStream(copy.path)) {
      long room = copy.path.toFile().getUsableSpace() / 2;
      byte[] buffer = new byte[BUFFER];
      long size = 0;
      long lastLineEnd = 0;
      for (int count; size <= limit && (count = in.read(buffer)) >= 0; ) {
        out.write(buffer, 0, count);
        size += count;
        lastLineEnd = hasLineEnd(buffer, count) ? size : lastLineEnd;
        if (size > room || size - lastLineEnd > LONGEST_LINE) {
          throw new InvalidStudyException(
              TextFiles.name(file)
                  + (size > room
                      ? ": it is past the limit of half the temporary folder's free space; save it as a plain file, or set TMPDIR"
                      : ": a line is past the limit of 40 MB"));
        }
      }
      return copy;
    } catch (IOException | RuntimeException e) {
      copy.close();
      throw e;
    }
  }

  private static boolean hasLineEnd(byte[] bytes, int count) {
    return IntStream.range(0, count).anyMatch(i -> bytes[i] == '\n' || bytes[i] == '\r');
  }
}

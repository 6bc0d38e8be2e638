package org.quadrille.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.mozilla.universalchardet.UniversalDetector;
import org.quadrille.api.InvalidStudyException;

/** Opens files by what they hold, not by what they are called. Each is read once, so pipes work. */
public final class TextFiles {
  private static final int BUFFER = 1 << 16;
  private static final int HEAD = 64;

  private TextFiles() {}

  /** The file's bytes, unpacked if it is gzipped. The stream supports {@link #peek}. */
  public static InputStream bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InvalidStudyException(file + ": this is a folder; name a file");
    }
    InputStream in = peekable(Files.newInputStream(file));
    try {
      return startsWith(peek(in), 0x1F, 0x8B) ? peekable(new GZIPInputStream(in, BUFFER)) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Any stream, made like one from {@link #bytes}. */
  public static InputStream peekable(InputStream in) {
    return new PushbackInputStream(in, HEAD);
  }

  /** The first few bytes of a stream from {@link #bytes}, which stay to be read. */
  public static byte[] peek(InputStream bytes) throws IOException {
    byte[] head = bytes.readNBytes(HEAD);
    ((PushbackInputStream) bytes).unread(head);
    return head;
  }

  /** The text of a stream from {@link #bytes}: UTF-8, UTF-16, UTF-32 or Windows-1252. */
  public static Reader text(InputStream bytes) throws IOException {
    byte[] head = peek(bytes);
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return new InputStreamReader(bytes, Charset.forName("UTF-32"));
    } else if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return new InputStreamReader(bytes, StandardCharsets.UTF_16);
    } else if (mostlyZero(head, 1) != mostlyZero(head, 0)) {
      return new InputStreamReader(
          bytes, mostlyZero(head, 1) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    } else if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      bytes.skipNBytes(3);
    }
    return new Utf8OrWindowsReader(bytes);
  }

  /** A whole file as text, refused if it has more bytes or characters than a limit in MB. */
  public static String read(Path file, int megabytes, String what) {
    int limit = megabytes * 1_000_000;
    InvalidStudyException tooLarge =
        new InvalidStudyException(
            file + ": the file is larger than " + megabytes + " MB, the limit for " + what);
    try (InputStream bytes = bytes(file);
        Reader reader = text(bytes)) {
      if (Files.isRegularFile(file) && Files.size(file) > limit) {
        throw tooLarge;
      }
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[BUFFER];
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        if (text.append(buffer, 0, count).length() > limit) {
          throw tooLarge;
        }
      }
      return text.toString();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /**
   * The encoding in which to edit a file so that its other bytes stay. Every byte is a character of
   * ISO 8859-1, so that one serves for all code pages.
   */
  public static Charset losslessCharset(Path file) throws IOException {
    String found =
        String.valueOf(UniversalDetector.detectCharset(file)).replace("US-ASCII", "UTF-8");
    return found.startsWith("UTF") ? Charset.forName(found) : StandardCharsets.ISO_8859_1;
  }

  /** The refusal of a file that could not be read. */
  public static InvalidStudyException unreadable(Path file, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new InvalidStudyException(file + ": no such file; check its name and its folder");
    } else if (cause instanceof AccessDeniedException) {
      return new InvalidStudyException(file + ": you have no permission to read this file");
    }
    return new InvalidStudyException(
        file + ": the file cannot be read, and may be damaged (" + cause.getMessage() + ")");
  }

  /** Whether some bytes begin with a signature. */
  public static boolean startsWith(byte[] head, int... signature) {
    for (int i = 0; i < signature.length; i++) {
      if (i >= head.length || (head[i] & 0xFF) != signature[i]) {
        return false;
      }
    }
    return true;
  }

  /** UTF-16 without a byte-order mark shows in the zero half of each Latin letter or digit. */
  private static boolean mostlyZero(byte[] head, int parity) {
    int zeros = 0;
    for (int i = parity; i < head.length; i += 2) {
      zeros += head[i] == 0 ? 1 : 0;
    }
    return 4 * zeros > head.length;
  }
}

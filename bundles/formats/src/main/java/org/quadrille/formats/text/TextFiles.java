package org.quadrille.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.mozilla.universalchardet.UniversalDetector;
import org.quadrille.api.InvalidStudyException;

/** Whole files as text, and what is said when a file cannot be read. */
public final class TextFiles {
  private TextFiles() {}

  /** Whether the path is {@code -}, which stands for standard input. */
  public static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** A file's name in messages. */
  public static String name(Path file) {
    return isStandardInput(file) ? "stdin" : file.toString();
  }

  /** A whole file as text, refused if it is past a limit in MB. */
  public static String read(Path file, int megabytes, String what) {
    long limit = megabytes * 1_000_000L;
    try (InputFile input = InputFile.open(file, limit)) {
      if (Files.size(input.path()) > limit) {
        throw new InvalidStudyException(
            name(file) + ": the file is larger than " + megabytes + " MB, the limit for " + what);
      }
      StringWriter text = new StringWriter();
      try (Reader reader = input.text()) {
        reader.transferTo(text);
      }
      if (text.getBuffer().indexOf("\0") >= 0) {
        throw notText(name(file));
      }
      return text.toString();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** A text in UTF-8 that is packed beside a class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream stream = owner.getResourceAsStream(name)) {
      return new String(
          Objects.requireNonNull(stream, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The refusal of a file that holds the character zero. */
  public static InvalidStudyException notText(String name) {
    return new InvalidStudyException(
        name
            + ": this is not a text file, or is UTF-16 without a byte-order mark; save it as text in UTF-8");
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
    } else if (cause instanceof CharacterCodingException) {
      return new InvalidStudyException(
          name(file) + ": its encoding is not known; save it as UTF-8");
    }
    return new InvalidStudyException(
        name(file) + ": the file cannot be read, and may be damaged (" + cause.getMessage() + ")");
  }
}

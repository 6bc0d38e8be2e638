package org.quadrille.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What stands between cells. Where two fit a text equally well, the earlier one is taken. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  SPACES(' '),
  /** Nothing: the cells are a sheet's, or a line is one cell. */
  CELLS('\n');

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  static Optional<Separator> of(char mark) {
    return Stream.of(values()).filter(separator -> separator.mark == mark).findFirst();
  }

  /** The cells of a line, by RFC 4180; nothing if a quote is still open at its end. */
  Optional<List<String>> split(String line) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at <= line.length()) {
      while (at < line.length() && isPadding(line.charAt(at))) {
        at++;
      }
      if (at == line.length() && this == SPACES) {
        break;
      }
      boolean quoted = at < line.length() && line.charAt(at) == '"';
      int close = quoted ? closingQuote(line, at + 1) : at;
      if (close < 0) {
        return Optional.empty();
      }
      int end = cellEnd(line, close);
      cells.add(
          trimmed(
              quoted
                  ? line.substring(at + 1, close).replace("\"\"", "\"")
                      + line.substring(close + 1, end)
                  : line.substring(at, end)));
      at = end + 1;
    }
    return Optional.of(cells);
  }

  /** A cell without padding, of which no-break spaces and stray byte-order marks are a part. */
  static String trimmed(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }

  private boolean isPadding(char c) {
    return isBlank(c) && (c != mark || this == SPACES);
  }

  private int cellEnd(String line, int from) {
    if (this != SPACES) {
      int end = line.indexOf(mark, from);
      return end < 0 ? line.length() : end;
    }
    int end = from;
    while (end < line.length() && !isBlank(line.charAt(end))) {
      end++;
    }
    return end;
  }

  private static int closingQuote(String line, int from) {
    int quote = line.indexOf('"', from);
    while (quote >= 0 && line.startsWith("\"\"", quote)) {
      quote = line.indexOf('"', quote + 2);
    }
    return quote;
  }
}

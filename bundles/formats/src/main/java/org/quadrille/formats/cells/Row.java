package org.quadrille.formats.cells;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A row that is not blank.
 *
 * @param line its line in a text file, or its number in a sheet
 * @param cells without quotes and padding; a comment's are without its marker
 * @param stored the numbers of a sheet's cells, and NaN where a cell holds none; empty for text
 * @param text the line that the cells were cut from, if there is one
 */
public record Row(long line, List<String> cells, double[] stored, boolean isComment, String text) {
  /** The text of a cell whose formula has no saved value. */
  public static final String UNCALCULATED = "=(not calculated)";

  private static final double[] NONE = {};

  /** A row of a text file. */
  public Row(long line, List<String> cells, boolean isComment, String text) {
    this(line, cells, NONE, isComment, text);
  }

  /** The cells if only a tab or several spaces part them, as in a header of aligned names. */
  public List<String> spaced() {
    return List.of(text.strip().split("\\s{2,}|\\t", -1));
  }

  /** The cell in a column; empty past the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The cells up to the last one that holds something. */
  public List<String> filled() {
    return cells.subList(0, width());
  }

  /** Whether a cell is a number by its type, so that no decimal mark comes into it. */
  public boolean isStored(int column) {
    return column < stored.length && !Double.isNaN(stored[column]);
  }

  /** What a cell holds. */
  public Numbers.Kind kind(int column) {
    return isStored(column) ? Numbers.Kind.NUMBER : Numbers.kind(cell(column));
  }

  /** Whether any cell holds this kind. */
  public boolean has(Numbers.Kind kind) {
    return IntStream.range(0, cells.size()).anyMatch(column -> kind(column) == kind);
  }

  /** A cell's number: NaN if it is missing, and nothing if it is text or ambiguous. */
  public OptionalDouble number(int column, DecimalMark mark) {
    return isStored(column) ? OptionalDouble.of(stored[column]) : Numbers.parse(cell(column), mark);
  }

  /** The number of cells up to the last one that holds something. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** A cell without padding, of which no-break spaces and stray byte-order marks are a part. */
  public static String trimmed(String cell) {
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

  /** Whether a character is padding. */
  public static boolean isBlank(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }
}

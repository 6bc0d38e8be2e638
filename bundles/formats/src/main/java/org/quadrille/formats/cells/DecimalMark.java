package org.quadrille.formats.cells;

import java.util.Arrays;
import java.util.List;

/** What a column's other cells say about a number such as 1,234 or 1.234. */
public enum DecimalMark {
  POINT,
  /** A point, and each of them is a number as C prints one. */
  PLAIN,
  COMMA,
  /** They say nothing: a point is then a decimal point, and a comma is ambiguous. */
  UNKNOWN,
  /** They use both, so either is ambiguous. */
  MIXED;

  /** The mark of each column: by its own cells, or else by those of the whole table. */
  public static DecimalMark[] ofColumns(List<Row> rows, int width, Separator separator) {
    DecimalMark[] marks = new DecimalMark[width];
    DecimalMark table = UNKNOWN;
    for (int column = 0; column < width; column++) {
      DecimalMark mark = UNKNOWN;
      for (Row row : rows) {
        mark =
            row.isComment() || row.isStored(column)
                ? mark
                : mark.and(Numbers.markOf(row.cell(column)));
      }
      marks[column] = mark;
      table = table.and(mark);
    }
    boolean anyPoint =
        rows.stream().flatMap(row -> row.cells().stream()).anyMatch(cell -> cell.contains("."));
    DecimalMark fallback =
        table == UNKNOWN && (separator == Separator.SEMICOLON || width == 1) && !anyPoint
            ? COMMA
            : table;
    Arrays.setAll(marks, column -> marks[column] == UNKNOWN ? fallback : marks[column]);
    Arrays.setAll(
        marks,
        column ->
            marks[column] == POINT
                    && rows.stream().allMatch(row -> Numbers.isPlain(row.cell(column)))
                ? PLAIN
                : marks[column]);
    return marks;
  }

  private DecimalMark and(DecimalMark other) {
    if (this == UNKNOWN || this == other) {
      return other;
    }
    return other == UNKNOWN ? this : MIXED;
  }
}

package org.quadrille.formats.csv;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.quadrille.formats.cells.DecimalMark;
import org.quadrille.formats.cells.Row;

/** A short text as rows of cells, for a list that has no header and whose rows differ in length. */
public final class PlainRows {
  private PlainRows() {}

  /** A row that is neither blank nor a comment, without its empty last cells. */
  public static final class Cells {
    private final Row row;
    private final DecimalMark[] marks;

    private Cells(Row row, DecimalMark[] marks) {
      this.row = row;
      this.marks = marks;
    }

    /** Its line in the text. */
    public long line() {
      return row.line();
    }

    /** The cells as text. */
    public List<String> texts() {
      return row.filled();
    }

    /** A cell's finite number, if it surely holds one. */
    public OptionalDouble number(int column) {
      return column < Math.min(marks.length, row.width())
          ? row.number(column, marks[column]).stream().filter(Double::isFinite).findAny()
          : OptionalDouble.empty();
    }
  }

  /**
   * Reads the rows, with the separator and the decimal marks that they show.
   *
   * @param name the file, for messages
   * @param width how many of the first columns may hold numbers
   * @param most no more rows than these are read
   */
  public static List<Cells> of(String name, String text, int width, int most) {
    try {
      TextRows source = TextRows.open(name, new StringReader(text));
      List<Row> rows = new ArrayList<>();
      for (Row row = source.next(); row != null && rows.size() < most; row = source.next()) {
        if (!row.isComment()) {
          rows.add(row);
        }
      }
      DecimalMark[] marks = DecimalMark.ofColumns(rows, width, source.separator());
      return rows.stream().map(row -> new Cells(row, marks)).toList();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}

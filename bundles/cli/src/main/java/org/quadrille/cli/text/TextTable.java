package org.quadrille.cli.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of text in aligned columns. */
public final class TextTable {
  private final String indent;
  private final List<List<String>> rows = new ArrayList<>();
  private final BitSet right = new BitSet();

  /** A table whose lines start with an indent. */
  public TextTable(String indent) {
    this.indent = indent;
  }

  /** Aligns these columns, counted from 0, to the right. */
  public TextTable alignRight(int... columns) {
    Arrays.stream(columns).forEach(right::set);
    return this;
  }

  /** Adds a row. */
  public TextTable row(String... cells) {
    return row(List.of(cells));
  }

  /** Adds a row. */
  public TextTable row(List<String> cells) {
    rows.add(cells.stream().map(cell -> cell.replace('\n', ' ').replace('\t', ' ')).toList());
    return this;
  }

  /** The lines, with no line break after the last. */
  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], width(row.get(column)));
      }
    }
    return rows.stream().map(row -> line(row, widths)).collect(Collectors.joining("\n"));
  }

  private String line(List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder(indent);
    for (int column = 0; column < row.size(); column++) {
      String cell = row.get(column);
      String padding = " ".repeat(widths[column] - width(cell));
      line.append(right.get(column) ? padding : cell)
          .append(right.get(column) ? cell : padding)
          .append("  ");
    }
    return line.toString().stripTrailing();
  }

  /** The columns that a terminal gives to text: none to an accent, two to an East Asian sign. */
  private static int width(String text) {
    int width = 0;
    for (int sign : text.codePoints().toArray()) {
      boolean wide =
          (sign >= 0x2E80 && sign <= 0xD7A3)
              || (sign >= 0xFF01 && sign <= 0xFF60)
              || sign >= 0x1F300;
      width += wide ? 2 : Character.getType(sign) == Character.NON_SPACING_MARK ? 0 : 1;
    }
    return width;
  }
}

package org.quadrille.formats.table;

import java.util.List;

/**
 * A row that is not blank.
 *
 * @param line its line in a text file, or its number in a sheet
 * @param cells without quotes and padding; a comment's are without its marker
 * @param text the line that the cells were cut from, if there is one
 */
record Row(long line, List<String> cells, boolean isComment, String text) {
  /** The cells if only a tab or several spaces part them, as in a header of aligned names. */
  List<String> spaced() {
    return List.of(text.strip().split("\\s{2,}|\\t", -1));
  }

  /** The cell in a column; empty past the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last one that holds something. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}

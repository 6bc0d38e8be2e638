package org.quadrille.formats.cells;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Warning;

/** The rows of a text file or of a sheet, one after another. */
public interface Rows {
  /** How many rows show a table's form. */
  int SAMPLE = 400;

  /** The next row that is not blank; null at the end. */
  @Nullable Row next() throws IOException;

  /** What stands between the cells. */
  Separator separator();

  /** What the user should know about the rows so far. */
  default List<Warning> warnings() {
    return List.of();
  }

  /** The next rows, as many as show the table's form. */
  default List<Row> sample() throws IOException {
    List<Row> rows = new ArrayList<>();
    long cells = 0;
    for (int counted = 0; counted < SAMPLE && cells < 200_000 && rows.size() < 50 * SAMPLE; ) {
      Row row = next();
      if (row == null) {
        break;
      }
      rows.add(row);
      cells += row.cells().size();
      counted += row.isComment() ? 0 : 1;
    }
    return rows;
  }
}

package org.quadrille.formats.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads whole columns, for tests. */
public final class Columns {
  private Columns() {}

  public static TableReader open(Path file) {
    return TableReader.open(file, List.of());
  }

  /** Some columns of the rows that are left, {@code [column][row]}. */
  public static double[][] of(TableReader table, int[] columns) {
    List<double[]> rows = new ArrayList<>();
    while (table.next()) {
      rows.add(IntStream.of(columns).mapToDouble(table::number).toArray());
    }
    return IntStream.range(0, columns.length)
        .mapToObj(j -> rows.stream().mapToDouble(row -> row[j]).toArray())
        .toArray(double[][]::new);
  }
}

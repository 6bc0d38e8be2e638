package org.quadrille.formats.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Rows;
import org.quadrille.formats.cells.Separator;

/** Rows in which some words, such as "ND", count as numbers whose value is not known. */
final class ValueWords implements Rows {
  private final Rows rows;
  private final Predicate<String> isValue;
  private List<String> first = List.of();

  ValueWords(Rows rows, Predicate<String> isValue) {
    this.rows = rows;
    this.isValue = isValue;
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = rows.next();
    // Such a word may also name a column, as MM does the month's.
    first = first.isEmpty() && row != null ? row.cells() : first;
    if (row == null
        || row.isComment()
        || row.cells().equals(first)
        || row.cells().stream().noneMatch(isValue)) {
      return row;
    }
    double[] stored = Arrays.copyOf(row.stored(), row.cells().size());
    Arrays.fill(stored, Math.min(stored.length, row.stored().length), stored.length, Double.NaN);
    IntStream.range(0, stored.length)
        .filter(column -> isValue.test(row.cell(column)))
        .forEach(column -> stored[column] = Double.POSITIVE_INFINITY);
    return new Row(row.line(), row.cells(), stored, false, row.text());
  }

  @Override
  public Separator separator() {
    return rows.separator();
  }

  @Override
  public List<Warning> warnings() {
    return rows.warnings();
  }
}

package org.quadrille.report.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.result.Data;

/** A table of text. The first cell of a row names it. */
public record ShownTable(List<String> header, List<List<String>> rows) {
  /** A row for each key, and as yet only the column that names them. */
  public static <K> ShownTable of(String title, List<K> keys, Function<K, String> name) {
    return new ShownTable(List.of(), Collections.nCopies(keys.size(), List.of()))
        .with(title, keys, name);
  }

  /** The table of a figure that is one. */
  public static ShownTable of(Data figure) {
    return new ShownTable(
        figure.texts("header"),
        figure.tables("rows").stream().map(row -> row.texts("cells")).toList());
  }

  /** A row for each name and its value. */
  public static List<List<String>> pairs(Map<String, String> values) {
    return values.entrySet().stream().map(row -> List.of(row.getKey(), row.getValue())).toList();
  }

  /** At most so many of its first rows. */
  public ShownTable head(int most) {
    return new ShownTable(header, rows.subList(0, Math.min(most, rows.size())));
  }

  /** This table with one more column, unless all of its cells are empty. */
  public <K> ShownTable with(String title, List<K> keys, Function<K, String> cell) {
    List<List<String>> longer = new ArrayList<>();
    boolean filled = header.isEmpty();
    for (int row = 0; row < rows.size(); row++) {
      String text = cell.apply(keys.get(row));
      filled |= !text.isEmpty();
      longer.add(appended(rows.get(row), text));
    }
    return filled ? new ShownTable(appended(header, title), longer) : this;
  }

  private static List<String> appended(List<String> cells, String cell) {
    List<String> longer = new ArrayList<>(cells);
    longer.add(cell);
    return longer;
  }
}

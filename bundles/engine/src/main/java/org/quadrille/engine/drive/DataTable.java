package org.quadrille.engine.drive;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Table;
import org.quadrille.formats.table.TableReader;
import org.quadrille.formats.text.Wording;

/** Reads a table of data for a question. */
final class DataTable {
  private DataTable() {}

  /** Every named column: as numbers, with NaN for a gap, or as names where it holds words. */
  static Table read(Path folder, String file, List<String> expected, Consumer<Warning> warnings) {
    try (TableReader reader = TableReader.open(path(folder, file), expected)) {
      Map<Integer, DoubleStream.Builder> numbers = new LinkedHashMap<>();
      Map<Integer, List<String>> words = new LinkedHashMap<>();
      for (int column = 0; column < reader.names().size(); column++) {
        if (reader.holdsNumbers(column) || reader.firstTexts(column).findAny().isEmpty()) {
          numbers.put(column, DoubleStream.builder());
        } else {
          reader.expectWords(column);
          words.put(column, new ArrayList<>());
        }
      }
      for (long line = reader.firstLine(); reader.next(); line++) {
        // An empty cell of a table's only column is an empty line, and the row keeps its place.
        for (; line < reader.line(); line++) {
          numbers.values().forEach(values -> values.add(Double.NaN));
          words.values().forEach(cells -> cells.add(""));
        }
        numbers.forEach((column, values) -> values.add(reader.number(column)));
        words.forEach((column, cells) -> cells.add(reader.text(column)));
      }
      reader.warnings().forEach(warnings);
      List<String> names = new ArrayList<>(reader.names());
      expected.stream()
          .filter(name -> reader.indexOf(name) >= 0)
          .forEach(name -> names.set(reader.indexOf(name), name));
      Map<String, double[]> columns = new LinkedHashMap<>();
      numbers.forEach((column, values) -> columns.put(names.get(column), values.build().toArray()));
      Table table = Table.of(columns);
      for (Map.Entry<Integer, List<String>> column : words.entrySet()) {
        table = table.withNames(names.get(column.getKey()), column.getValue());
      }
      return table;
    }
  }

  private static Path path(Path folder, String file) {
    try {
      return folder.resolve(file);
    } catch (InvalidPathException wrong) {
      throw new InvalidStudyException(Wording.quoted(file) + " is no file name");
    }
  }
}

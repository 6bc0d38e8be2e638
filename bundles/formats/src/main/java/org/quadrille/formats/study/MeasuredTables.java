package org.quadrille.formats.study;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.table.MeasuredTable;

/** Reads the inputs that name their {@code data}. */
record MeasuredTables(Section inputs, Path directory, DistributionSource source) {
  private static final List<String> KEYS =
      List.of(
          "data",
          "column",
          "missing",
          "where",
          "joint",
          "dist",
          "measurements",
          "count",
          "shift",
          "truncate",
          "unit",
          "label");

  /** The inputs that one reading gives: this one, and those that are drawn with it. */
  Map<String, MeasuredInput> read(String key) {
    Section table = table(key);
    List<String> together =
        isJoint(table)
            ? inputs.names().stream().filter(other -> isDrawnWith(table(other), table)).toList()
            : List.of(key);
    together.forEach(name -> check(table(name)));
    try {
      Path file = directory.resolve(table.text("data"));
      List<String> columns = together.stream().map(name -> column(file, name)).toList();
      List<String> missing =
          together.stream().flatMap(name -> cells(table(name), "missing")).toList();
      Map<String, List<String>> where = new LinkedHashMap<>();
      if (table.has("where")) {
        Section conditions = table.table("where", "{ property = \"yield\" }");
        conditions.names().forEach(column -> where.put(column, cells(conditions, column).toList()));
      }
      List<MeasuredInput> fitted =
          source.fit(
              MeasuredTable.read(file, columns, missing, where),
              new DistributionSource.Request(
                  table.has("dist") ? Optional.of(table.text("dist")) : Optional.empty(),
                  table.has("missing") ? Optional.of(missing) : Optional.empty(),
                  List.copyOf(where.keySet()),
                  isJoint(table) ? Optional.of(together.get(0)) : Optional.empty()));
      Map<String, MeasuredInput> all = new LinkedHashMap<>();
      together.forEach(name -> all.put(name, fitted.get(all.size())));
      return all;
    } catch (InvalidStudyException wrong) {
      throw wrong.key().size() > 1 ? wrong : table.invalid("data", wrong.getMessage());
    } catch (InvalidPathException wrong) {
      throw table.wrong("data", "the path of a table");
    }
  }

  private Section table(String key) {
    return inputs.table(key, InputTables.EXAMPLE);
  }

  private String column(Path file, String key) {
    return table(key).has("column")
        ? table(key).text("column")
        : MeasuredTable.columnFor(file, key);
  }

  private static void check(Section table) {
    table.allowOnly(
        KEYS,
        "with `data` the parameters are fitted, so give only `column`, `missing`, `where` and `dist`");
    if (table.has("joint") && !(table.get("joint") instanceof Boolean)) {
      throw table.wrong("joint", "true or false");
    } else if (isJoint(table)
        && (!table.optionalText("dist").equals(Empirical.DIST) || table.has("count"))) {
      throw table.invalid(
          "joint",
          "`joint` draws the file's rows, so it needs dist = \"empirical\", and no `count`");
    }
  }

  private static boolean isJoint(Section table) {
    return Boolean.TRUE.equals(table.values().get("joint")) && table.has("data");
  }

  private boolean isDrawnWith(Section other, Section table) {
    return isJoint(other) && rows(other).equals(rows(table));
  }

  /** The file, and the condition on its rows. */
  private List<Object> rows(Section table) {
    Path file = directory.resolve(table.text("data")).normalize();
    return List.of(file, table.values().getOrDefault("where", Map.of()));
  }

  /** A number or a word, or a list of them. */
  private static Stream<String> cells(Section table, String key) {
    Object given = table.values().getOrDefault(key, List.of());
    List<?> cells = given instanceof List<?> list ? list : List.of(given);
    if (cells.stream().anyMatch(cell -> cell instanceof List<?> || cell instanceof Map<?, ?>)) {
      throw table.wrong(key, "a number or a word, or a list such as [99, \"MM\"]");
    }
    return cells.stream().map(String::valueOf);
  }
}

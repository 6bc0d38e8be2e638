package org.quadrille.formats.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Selection;
import org.quadrille.formats.text.Wording;

/** Reads {@code [correlation]}. */
final class CorrelationTable {
  private static final String PAIRS = "a list of pairs, such as [[\"wind\", \"snow\", 0.6]]";

  private CorrelationTable() {}

  static Correlation read(Section table, InputTables inputs) {
    table.allowOnly("`[correlation]`", List.of("pairs", "inputs", "matrix", "measure", "copula"));
    if (table.has("pairs") == (table.has("matrix") || table.has("inputs"))) {
      throw table.invalid(
          "pairs",
          "`[correlation]` needs either `pairs`, such as [[\"wind\", \"snow\", 0.6]], or `inputs` with `matrix`");
    }
    String measure =
        table.word("measure", Stream.of(Correlation.Measure.values()).map(Option::word).toList());
    return new Correlation(
        table.has("pairs") ? pairs(table) : matrix(table, inputs),
        Correlation.Measure.valueOf(measure.toUpperCase(Locale.ROOT)),
        table.has("copula")
            ? StudyTables.selection(table, "copula", "id", "student")
            : Selection.of("gaussian"));
  }

  private static List<Correlation.Pair> pairs(Section table) {
    List<Correlation.Pair> pairs = new ArrayList<>();
    for (Object item : table.list("pairs", Object.class, PAIRS)) {
      if (!(item instanceof List<?> pair
          && pair.size() == 3
          && pair.get(0) instanceof String one
          && pair.get(1) instanceof String other
          && pair.get(2) instanceof Number value)) {
        throw table.invalid(
            "pairs",
            "`pairs` must be "
                + PAIRS
                + ", and "
                + Wording.quoted(item.toString())
                + " is not two names and a number");
      }
      pairs.add(new Correlation.Pair(one, other, value.doubleValue()));
    }
    return pairs;
  }

  private static List<Correlation.Pair> matrix(Section table, InputTables inputs) {
    List<String> names =
        table.list("inputs", String.class, "a list of inputs, such as [\"a\", \"b\"]").stream()
            .flatMap(name -> inputs.expanded(name).stream())
            .toList();
    int size = names.size();
    List<Object> rows =
        table.list("matrix", Object.class, "a list of rows, such as [[1, 0.6], [0.6, 1]]");
    Predicate<Object> isRow =
        row ->
            row instanceof List<?> cells
                && cells.size() == size
                && cells.stream().allMatch(Number.class::isInstance);
    if (rows.size() != size || !rows.stream().allMatch(isRow)) {
      throw table.invalid(
          "matrix",
          "`matrix` must have " + size + " rows of " + size + " numbers, one for each of `inputs`");
    }
    double[][] matrix = Data.EMPTY.with("matrix", rows).matrix("matrix");
    List<Correlation.Pair> pairs = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      if (!(Math.abs(matrix[j][j] - 1) < 1e-9)) {
        throw table.invalid(
            "matrix",
            "the diagonal of `matrix` must be 1, and it is "
                + matrix[j][j]
                + " for "
                + Wording.quoted(names.get(j))
                + "; divide a covariance by both standard deviations");
      }
      for (int k = j + 1; k < size; k++) {
        if (!(Math.abs(matrix[j][k] - matrix[k][j]) < 1e-9)) {
          throw table.invalid(
              "matrix",
              "`matrix` must be symmetric, and it has both "
                  + matrix[j][k]
                  + " and "
                  + matrix[k][j]
                  + " for "
                  + Wording.list(List.of(names.get(j), names.get(k)))
                  + "; make them equal");
        }
        pairs.add(new Correlation.Pair(names.get(j), names.get(k), matrix[j][k]));
      }
    }
    return pairs;
  }
}

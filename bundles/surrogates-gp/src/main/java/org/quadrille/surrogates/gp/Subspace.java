package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.integration.Axis;
import org.quadrille.surrogates.gp.integration.Space;
import org.quadrille.surrogates.gp.regression.Directions;

/**
 * What the option {@code subspace} says.
 *
 * @param rows of a given matrix: each a list of numbers, or a table of them by input
 */
record Subspace(Method method, List<?> rows) {
  /** Where the directions come from. */
  enum Method {
    NONE,
    AUTO,
    LAD,
    SIR,
    SAVE,
    GIVEN
  }

  static Optional<Subspace> read(Object value) {
    if (value instanceof List<?> rows) {
      return !rows.isEmpty() && rows.stream().allMatch(Subspace::isRow)
          ? Optional.of(new Subspace(Method.GIVEN, rows))
          : Optional.empty();
    }
    return Arrays.stream(Method.values())
        .filter(method -> method != Method.GIVEN && Option.word(method).equals(value))
        .findFirst()
        .map(method -> new Subspace(method, List.of()));
  }

  private static boolean isRow(Object row) {
    return row instanceof Map<?, ?> table
        ? areNumbers(table.values())
        : row instanceof List<?> list && areNumbers(list);
  }

  private static boolean areNumbers(Collection<?> values) {
    return values.stream().allMatch(x -> x instanceof Number n && Double.isFinite(n.doubleValue()));
  }

  /** The given rows, which apply to the inputs' own units, as directions of their coordinates. */
  double[][] directions(Setup setup, Space space) {
    double[] spreads = space.axes().stream().mapToDouble(Axis::spread).toArray();
    double[][] directions =
        Directions.orthonormal(
            rows.stream()
                .map(row -> Vectors.product(numbers(row, setup), spreads))
                .toArray(double[][]::new));
    if (directions.length < rows.size()) {
      throw refusal(setup, "a row of `subspace` is zero or depends on the others; leave it out");
    }
    return directions;
  }

  private static double[] numbers(Object row, Setup setup) {
    List<String> names = setup.inputs().stream().map(Input::name).toList();
    if (row instanceof Map<?, ?> table) {
      Data byName = Data.of(table);
      for (String name : byName.asMap().keySet()) {
        if (!names.contains(name)) {
          throw refusal(setup, "`subspace` names `" + name + "`, which is no input that varies");
        }
      }
      return names.stream()
          .mapToDouble(name -> byName.has(name) ? byName.number(name) : 0)
          .toArray();
    }
    double[] numbers = Data.EMPTY.with("row", row).numbers("row");
    if (numbers.length != names.size()) {
      throw refusal(
          setup,
          "a row of `subspace` has "
              + numbers.length
              + " numbers, but "
              + names.size()
              + " inputs vary; give one for each, or a table such as { "
              + names.get(0)
              + " = 1 }");
    }
    return numbers;
  }

  private static InvalidStudyException refusal(Setup setup, String message) {
    return setup.options().invalid(GaussianProcessFitter.SUBSPACE, message);
  }
}

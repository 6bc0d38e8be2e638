package org.quadrille.calibration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Names;

/**
 * The different conditions under which something was measured; one if the study names none.
 *
 * @param values for each, the value of each of {@code inputs}
 * @param ofRow each row's condition; -1 if it lacks one, or nothing was measured under it
 */
record Conditions(List<Input> inputs, List<List<Double>> values, int[] ofRow) {

  static Conditions of(Study study, DataColumns data, IntPredicate isMeasured) {
    List<Input> inputs = data.conditions().stream().map(name -> input(study, data, name)).toList();
    List<double[]> columns = inputs.stream().map(data::condition).toList();
    IntFunction<List<Double>> cells =
        row -> columns.stream().map(column -> column[row] + 0.0).toList();
    Map<List<Double>, Integer> known = new LinkedHashMap<>();
    for (int row : IntStream.range(0, data.rows()).filter(isMeasured).toArray()) {
      List<Double> own = cells.apply(row);
      if (own.contains(Double.NaN)) {
        throw data.invalid(
            "row %s of the data has a measurement but no `%s`; fill it in, or remove the row"
                .formatted(row + 1, inputs.get(own.indexOf(Double.NaN)).name()));
      }
      known.putIfAbsent(own, known.size());
    }
    return new Conditions(
        inputs,
        List.copyOf(known.keySet()),
        IntStream.range(0, data.rows())
            .map(row -> known.getOrDefault(cells.apply(row), -1))
            .toArray());
  }

  private static Input input(Study study, DataColumns data, String name) {
    String fault = "the runs have no input `" + name + "`; run the study again with this condition";
    return study.inputs().stream()
        .filter(input -> input.name().equals(name))
        .findFirst()
        .orElseThrow(() -> data.invalid(fault));
  }

  int count() {
    return values.size();
  }

  /** Such as {@code load = 5 kN, grade = S355}. */
  String shown(int condition, Names names) {
    return IntStream.range(0, inputs.size())
        .mapToObj(
            k ->
                inputs.get(k).name()
                    + " = "
                    + names.value(inputs.get(k).name(), values.get(condition).get(k), 6))
        .collect(Collectors.joining(", "));
  }
}

package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Text;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.Table;
import org.quadrille.api.text.Digits;

/**
 * The table of data.
 *
 * @param numbers NaN marks a gap
 * @param words an empty one marks a gap
 */
record DataColumns(
    Options options, Map<String, double[]> numbers, Map<String, List<String>> words) {

  /** A condition with more values than these is declared by its range. */
  private static final int MOST_LISTED = 1000;

  static DataColumns of(
      Study study, Options options, BiFunction<String, List<String>, Table> tables) {
    Map<String, double[]> numbers = new LinkedHashMap<>();
    Map<String, List<String>> words = new LinkedHashMap<>();
    DataColumns data = new DataColumns(options, numbers, words);
    Object given = options.get(CalibrationQuestion.DATA);
    if (given instanceof Map<?, ?> columns) {
      columns.forEach((name, cells) -> data.add(name.toString(), cells));
    } else {
      Table table = tables.apply(given.toString(), data.expected(study));
      numbers.putAll(table.columns());
      for (Map.Entry<String, List<String>> named : table.categories().entrySet()) {
        DoubleStream cells = DoubleStream.of(numbers.remove(named.getKey()));
        words.put(named.getKey(), cells.mapToObj(k -> named.getValue().get((int) k)).toList());
      }
    }
    for (String name : options.find(CalibrationQuestion.IGNORE).orElse(List.of())) {
      numbers.remove(name);
      words.remove(name);
    }
    int rows = data.rows();
    if (rows == 0
        || numbers.values().stream().anyMatch(column -> column.length != rows)
        || words.values().stream().anyMatch(column -> column.size() != rows)) {
      throw data.invalid("the data need a column of numbers, and columns of one length");
    }
    return data;
  }

  private void add(String name, Object cells) {
    List<?> list = cells instanceof List<?> many ? many : List.of(cells);
    if (list.stream().allMatch(Number.class::isInstance)) {
      numbers.put(name, list.stream().mapToDouble(cell -> ((Number) cell).doubleValue()).toArray());
    } else {
      words.put(name, list.stream().map(String::valueOf).toList());
    }
  }

  private List<String> expected(Study study) {
    return Stream.concat(
            roles().stream(), study.statedOutputs().stream().map(Observations::seriesOf))
        .distinct()
        .toList();
  }

  /** The columns that the study names as something else than measurements. */
  List<String> roles() {
    List<String> names = new ArrayList<>(conditions());
    at().ifPresent(names::add);
    options.find(CalibrationQuestion.IGNORE).ifPresent(names::addAll);
    for (Object rule : noise().asMap().values()) {
      if (((Map<?, ?>) rule).get("sd") instanceof String column) {
        names.add(column);
      }
    }
    return names;
  }

  List<String> conditions() {
    return options.find(CalibrationQuestion.CONDITIONS).orElse(List.of());
  }

  Optional<String> at() {
    return options.find(CalibrationQuestion.AT);
  }

  /** Each row's cell in the column that {@link #at} names. */
  double[] times() {
    return column(at().orElseThrow(), CalibrationQuestion.AT);
  }

  Data noise() {
    return options.find(CalibrationQuestion.NOISE).orElse(Data.EMPTY);
  }

  int rows() {
    return numbers.values().stream().mapToInt(column -> column.length).findFirst().orElse(0);
  }

  List<String> names() {
    return Stream.concat(numbers.keySet().stream(), words.keySet().stream()).toList();
  }

  /** A column of numbers that an option names. */
  double[] column(String name, Option<?> namedBy) {
    double[] column = numbers.get(name);
    if (column == null) {
      throw options.invalid(
          namedBy,
          words.containsKey(name)
              ? "the data's column `%s` must hold numbers; leave a cell empty where there is none"
                  .formatted(name)
              : "the data have no column `%s`; correct the name to one of %s"
                  .formatted(name, listed(names())));
    }
    return column;
  }

  /** Those of a column of numbers, without its gaps. */
  DoubleStream values(String name) {
    return DoubleStream.of(column(name, CalibrationQuestion.CONDITIONS)).filter(Double::isFinite);
  }

  /** Whether it rises from row to row, for longer than chance would have it. */
  boolean rises(String name) {
    return Arrays.equals(values(name).toArray(), values(name).distinct().sorted().toArray())
        && values(name).count() > 4;
  }

  /** A condition's values as the model gets them, which are positions if it takes names. */
  double[] condition(Input input) {
    List<String> known = input.categories();
    if (known.isEmpty()) {
      return column(input.name(), CalibrationQuestion.CONDITIONS);
    }
    return cells(input.name()).stream()
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : position(input, cell))
        .toArray();
  }

  private List<String> cells(String name) {
    List<String> cells = words.get(name);
    return cells != null
        ? cells
        : DoubleStream.of(column(name, CalibrationQuestion.CONDITIONS))
            .mapToObj(x -> Double.isNaN(x) ? "" : Digits.exact(x))
            .toList();
  }

  private int position(Input input, String cell) {
    if (!input.categories().contains(cell)) {
      throw invalid(
          "the data have `%s` for `%s`; add it to that input's `values`"
              .formatted(cell, input.name()));
    }
    return input.categories().indexOf(cell);
  }

  /**
   * The study with an input for each condition, and with the data in place of their file, so that
   * its saved form can be continued wherever it is.
   */
  StudyBuilder addedTo(Study study) {
    StudyBuilder builder = study.toBuilder();
    for (String name : conditions()) {
      Optional<Input> declared =
          study.inputs().stream().filter(input -> input.name().equals(name)).findFirst();
      if (declared.isEmpty()) {
        builder.input(name, range(name));
      } else if (declared.get().categories().isEmpty()) {
        builder.replaceInput(name, range(name));
      }
    }
    Map<String, Object> all = new LinkedHashMap<>(numbers);
    all.putAll(words);
    return builder.question(CalibrationQuestion.KEY, Data.of(options.given()).with("data", all));
  }

  private Distribution range(String name) {
    if (words.containsKey(name)) {
      List<String> names =
          cells(name).stream().filter(cell -> !cell.isEmpty()).distinct().sorted().toList();
      if (names.size() < 2) {
        throw options.invalid(
            CalibrationQuestion.CONDITIONS,
            "`"
                + name
                + "` is the same word in every row; take it out of `conditions`, or list its `values` in `[inputs]`");
      }
      return Distribution.categories(names, Collections.nCopies(names.size(), 1.0));
    }
    List<Double> values = values(name).map(x -> x + 0.0).distinct().sorted().boxed().toList();
    if (values.isEmpty()) {
      throw options.invalid(
          CalibrationQuestion.CONDITIONS, "the data's column `" + name + "` is empty; fill it in");
    } else if (values.size() == 1) {
      return new Distribution.Constant(values.get(0));
    }
    return values.size() > MOST_LISTED
        ? new Distribution.Uniform(values.get(0), values.get(values.size() - 1))
        : new Distribution.Choice(values, Collections.nCopies(values.size(), 1.0));
  }

  InvalidStudyException invalid(String message) {
    return options.invalid(CalibrationQuestion.DATA, message);
  }

  static String listed(List<String> names) {
    return Text.listed(names.stream().map(Text::name).toList(), 12, "name").toString();
  }
}

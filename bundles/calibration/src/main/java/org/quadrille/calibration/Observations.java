package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;

/**
 * The data, matched with the model's outputs.
 *
 * @param unused the columns that play no part
 */
record Observations(
    List<Measured> outputs,
    Conditions conditions,
    DataColumns table,
    List<String> unused,
    List<Warning> warnings) {

  /** A time may miss an element by this share of a step, as rounding makes it. */
  private static final double ROUNDING = 1e-6;

  static Observations of(ExperimentContext context) {
    DataColumns data = DataColumns.of(context.study(), context.setup().options(), context::table);
    // A study without a model only lays out its first points.
    List<String> columns =
        context.outputs().isEmpty() ? List.copyOf(data.numbers().keySet()) : context.outputs();
    Map<String, List<Integer>> known = new LinkedHashMap<>();
    for (int k = 0; k < columns.size(); k++) {
      known.computeIfAbsent(seriesOf(columns.get(k)), name -> new ArrayList<>()).add(k);
    }
    List<String> free = data.names().stream().filter(name -> !data.roles().contains(name)).toList();
    List<String> matched =
        free.stream().filter(name -> known.containsKey(name) || columns.contains(name)).toList();
    List<String> unused = free.stream().filter(name -> !matched.contains(name)).toList();
    List<String> unmeasured =
        known.keySet().stream().filter(name -> !matched.contains(name)).toList();
    refuseMismatch(context.study(), data, matched, unused, unmeasured);
    boolean mayBeSeries =
        !statesLengths(context.study())
            && data.conditions().isEmpty()
            && columns.stream().allMatch(known::containsKey);
    refuseUnused(data, unused, matched, unmeasured, name -> mayBeSeries || !columns.contains(name));

    List<double[]> cells =
        matched.stream().map(name -> data.column(name, CalibrationQuestion.DATA)).toList();
    Conditions conditions =
        Conditions.of(
            context.study(),
            data,
            row -> cells.stream().anyMatch(own -> Double.isFinite(own[row])));
    List<Measured> outputs = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    Matching matching = new Matching(context, data, conditions, warnings);
    for (String name : matched) {
      List<Integer> elements = known.getOrDefault(name, List.of(columns.indexOf(name)));
      int from = outputs.stream().mapToInt(Measured::count).sum();
      Measured own = matching.measured(name, elements, !columns.contains(name), from);
      if (own.count() > 0) {
        outputs.add(own);
      }
    }
    if (outputs.isEmpty()) {
      throw data.invalid(
          "the data have no measurement of " + DataColumns.listed(matched) + "; fill them in");
    }
    return new Observations(outputs, conditions, data, unused, warnings);
  }

  /** Only a run shows that a Python function, or a model that was not opened, gives a series. */
  static boolean statesLengths(Study study) {
    return study.modelType().filter(type -> !type.id().equals("python")).isPresent();
  }

  /** The name of the series that an output is an element of, or else its own. */
  static String seriesOf(String output) {
    return output.replaceFirst("\\[\\d+]$", "");
  }

  private static void refuseMismatch(
      Study study,
      DataColumns data,
      List<String> matched,
      List<String> unused,
      List<String> unmeasured) {
    if (matched.isEmpty()) {
      throw data.invalid(
          "no column of the data is named as an output: the data have %s, and the model gives %s; rename the measured columns"
              .formatted(DataColumns.listed(data.names()), DataColumns.listed(unmeasured)));
    }
    for (Input input : study.inputs()) {
      if (unused.contains(input.name())) {
        throw data.invalid(
            "the data's column `%1$s` is an input; list it in `conditions`, or leave it out with `ignore = [\"%1$s\"]`"
                .formatted(input.name()));
      }
    }
    for (String name : data.noise().asMap().keySet()) {
      if (!matched.contains(name)) {
        throw new InvalidStudyException(
            List.of(CalibrationQuestion.KEY, "noise", name),
            "`noise` names `%s`, which is not measured; correct it to one of %s"
                .formatted(name, DataColumns.listed(matched)));
      }
    }
  }

  /**
   * Refuses columns of numbers that match nothing. But a table of series also holds their times,
   * and what drove them. Such a column passes if it cannot be meant for an output.
   */
  private static void refuseUnused(
      DataColumns data,
      List<String> unused,
      List<String> matched,
      List<String> unmeasured,
      Predicate<String> isSeries) {
    List<String> stray = new ArrayList<>(unused);
    stray.retainAll(data.numbers().keySet());
    if (data.at().isPresent() || matched.stream().anyMatch(isSeries)) {
      if (unmeasured.stream().noneMatch(isSeries)) {
        stray.removeIf(name -> unmeasured.isEmpty() || data.values(name).distinct().count() > 1);
      } else if (data.at().isEmpty()) {
        stray.stream().filter(data::rises).findFirst().ifPresent(stray::remove);
      }
    }
    if (!stray.isEmpty()) {
      throw data.invalid(
          "nothing matches the data's %s; %sname it in `conditions`, `at` or a noise's `sd`, or leave it out with `ignore = [\"%s\"]`"
              .formatted(
                  DataColumns.listed(stray),
                  unmeasured.isEmpty()
                      ? ""
                      : "rename a column that measures one of "
                          + DataColumns.listed(unmeasured)
                          + ", ",
                  String.join("\", \"", stray)));
    }
  }

  int count() {
    return outputs.stream().mapToInt(Measured::count).sum();
  }

  /**
   * Each prediction less its measurement, in its unit.
   *
   * @param results for each output, its value under each condition, from {@code first} on
   */
  double[] residuals(double[][] results, int first) {
    double[] residuals = new double[count()];
    int i = 0;
    for (Measured output : outputs) {
      NoiseRule rule = output.rule();
      for (Measured.Reading reading : output.readings()) {
        double value = results[reading.column()][first + reading.condition()];
        if (reading.share() > 0) {
          value +=
              reading.share()
                  * (results[reading.column() + 1][first + reading.condition()] - value);
        }
        residuals[i++] =
            (rule.logarithmic() ? Math.log(value / reading.value()) : value - reading.value())
                / reading.unit();
      }
    }
    return residuals;
  }

  /** Finds each cell's place among the model's outputs. */
  private record Matching(
      ExperimentContext context, DataColumns data, Conditions conditions, List<Warning> warnings) {

    Measured measured(String name, List<Integer> elements, boolean series, int from) {
      NoiseRule rule = NoiseRule.of(context, data, name);
      double[] values = data.column(name, CalibrationQuestion.DATA);
      double[] positions = series ? positions(name, elements.size()) : new double[values.length];
      Names names = new Names(context.study());
      Map<List<Double>, Integer> seen = new HashMap<>();
      List<Measured.Reading> readings = new ArrayList<>();
      for (int row :
          IntStream.range(0, values.length).filter(i -> Double.isFinite(values[i])).toArray()) {
        double unit = rule.sd().map(column -> column[row]).orElse(1.0);
        double position = positions[row];
        String where = "row " + (row + 1) + " of the data ";
        if (!(unit > 0)) {
          throw data.invalid(
              where + "has no positive standard deviation for `" + name + "`; fill it in");
        } else if (rule.logarithmic() && values[row] <= 0) {
          throw data.invalid(
              "%shas %s for `%s`, which has no logarithm; empty that cell, or leave out `scale`"
                  .formatted(where, Digits.exact(values[row]), name));
        } else if (!(position >= 0 && position <= elements.size() - 1)) {
          throw outside(where, row, name, elements.size());
        }
        int condition = conditions.ofRow()[row];
        double place = series ? names.along(name, 0) + position * step(name) : row;
        int repeat = seen.merge(List.of((double) condition, place), 1, Integer::sum) - 1;
        int column = elements.get((int) position);
        readings.add(
            new Measured.Reading(
                row, condition, column, position % 1, place, repeat, values[row], unit));
      }
      if (series) {
        readings.sort(
            Comparator.comparingInt(Measured.Reading::condition)
                .thenComparingInt(Measured.Reading::repeat)
                .thenComparingDouble(Measured.Reading::place));
      }
      return new Measured(name, series, rule, from, readings);
    }

    private double step(String name) {
      return axis(name).map(Label.Axis::step).orElse(1.0);
    }

    private Optional<Label.Axis> axis(String name) {
      return context.study().outputLabels().getOrDefault(name, Label.NONE).axis();
    }

    /** Where each row lies in a series, from 0. */
    private double[] positions(String name, int length) {
      Optional<String> at = data.at();
      if (at.isEmpty()) {
        return byOrder(name, length);
      } else if (axis(name).isEmpty()
          && context.study().modelType().filter(type -> type.id().equals("fmu")).isPresent()) {
        String fault = "`" + name + "` has a value for each of the FMU's steps, and no times; ";
        throw data.options().invalid(CalibrationQuestion.AT, fault + axisAdvice(name));
      } else if (axis(name).isEmpty()) {
        String message =
            "`%s` has no axis, so `%s` counts its elements from 1; %s"
                .formatted(name, at.get(), axisAdvice(name));
        warnings.add(
            new Warning("no-axis", message)
                .graded(Warning.Gravity.CAUTION, "the series has no axis"));
      }
      double start = new Names(context.study()).along(name, 0);
      return DoubleStream.of(data.times())
          .map(time -> (time - start) / step(name))
          .map(
              exact ->
                  Math.abs(exact - Math.rint(exact)) < ROUNDING ? Math.rint(exact) + 0.0 : exact)
          .toArray();
    }

    /** An empty row is a gap in the series, unless the rows would then be too many for it. */
    private double[] byOrder(String name, int length) {
      double[] positions = new double[data.rows()];
      int[] counts = new int[conditions.count()];
      boolean fits = !conditions.inputs().isEmpty() || data.rows() <= length;
      for (int row = 0; row < positions.length; row++) {
        if (conditions.ofRow()[row] >= 0 && (fits || !isEmpty(row))) {
          positions[row] = counts[conditions.ofRow()[row]]++;
        }
      }
      int fewest = IntStream.of(counts).min().orElse(length);
      if (fewest < length) {
        warnings.add(
            new Warning(
                    "short-data",
                    "`%s` has %s values, and the data's %s rows were taken as its first ones; if they are others, name a column of times in `at`"
                        .formatted(name, length, fewest))
                .graded(Warning.Gravity.CAUTION, "the data are shorter than the series"));
      }
      return positions;
    }

    private boolean isEmpty(int row) {
      return data.numbers().values().stream().allMatch(column -> Double.isNaN(column[row]))
          && data.words().values().stream().allMatch(column -> column.get(row).isEmpty());
    }

    private InvalidStudyException outside(String where, int row, String name, int length) {
      Optional<String> at = data.at();
      if (at.isEmpty()) {
        return data.invalid(
            "%slies past the %s values of `%s`, as row i is element i; name a column of times in `at`, or those of the experiments in `conditions`"
                .formatted(where, length, name));
      }
      double time = data.times()[row];
      Names names = new Names(context.study());
      String range = names.place(name, 0) + " to " + names.place(name, length - 1);
      String fault =
          Double.isNaN(time)
              ? "has a measurement but no `" + at.get() + "`; fill it in, or remove the row"
              : "has `%s` = %s, but `%s` runs from %s; remove the row, lengthen the series, or %s"
                  .formatted(at.get(), Digits.exact(time), name, range, axisAdvice(name));
      return data.options().invalid(CalibrationQuestion.AT, where + fault);
    }

    private static String axisAdvice(String name) {
      return "state its axis in `[outputs]`, as in %s = { axis = { start = 0, step = 0.5 } }"
          .formatted(name);
    }
  }
}

package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Study;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;

/**
 * The data, matched with the model's outputs.
 *
 * @param unused the columns of numbers that play no part
 */
record Observations(
    List<Measured> outputs, Conditions conditions, List<String> unused, List<Warning> warnings) {

  /** A time may miss an element by this share of a step, as rounding makes it. */
  private static final double ROUNDING = 1e-6;

  /** Shorter names differ by one letter on purpose, as x1 and y1 do. */
  private static final int SHORTEST_MISSPELT = 4;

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
      Measured own =
          matching.measured(
              name,
              elements,
              !columns.contains(name),
              outputs.stream().mapToInt(Measured::count).sum());
      if (own.count() > 0) {
        outputs.add(own);
      }
    }
    if (outputs.isEmpty()) {
      throw data.invalid(
          "the data have no measurement of " + DataColumns.listed(matched) + "; fill them in");
    }
    List<String> idle = unused.stream().filter(data.numbers()::containsKey).toList();
    if (!idle.isEmpty() && !unmeasured.isEmpty()) {
      warnings.add(
          note(
              "unused-columns",
              "no output is named as the data's "
                  + DataColumns.listed(idle)
                  + ", and nothing measures "
                  + DataColumns.listed(unmeasured)
                  + "; rename a column that does, or list it in `ignore`"));
    }
    return new Observations(outputs, conditions, idle, warnings);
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
          "no column of the data is named as an output: the data have "
              + DataColumns.listed(data.names())
              + ", and the model gives "
              + DataColumns.listed(unmeasured)
              + "; rename the measured columns");
    }
    for (String column : unused) {
      String fix = ", or leave it out with `ignore = [\"" + column + "\"]`";
      if (study.inputs().stream().anyMatch(input -> input.name().equals(column))) {
        throw data.invalid(
            "the data's column `" + column + "` is an input; list it in `conditions`" + fix);
      }
      for (String output : unmeasured) {
        if (isMisspelt(column, output)) {
          throw data.invalid(
              "the data's column `"
                  + column
                  + "` matches no output; rename it if it is `"
                  + output
                  + "`"
                  + fix);
        }
      }
    }
    for (String name :
        data.options().find(CalibrationQuestion.NOISE).orElse(Data.EMPTY).asMap().keySet()) {
      if (!matched.contains(name)) {
        throw new InvalidStudyException(
            List.of(CalibrationQuestion.KEY, "noise", name),
            "`noise` names `"
                + name
                + "`, which is not measured; correct it to one of "
                + DataColumns.listed(matched));
      }
    }
  }

  /** Whether two names differ in one letter, or in the order of two. */
  private static boolean isMisspelt(String one, String other) {
    int shorter = Math.min(one.length(), other.length());
    int head = 0;
    while (head < shorter && one.charAt(head) == other.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && one.charAt(one.length() - 1 - tail) == other.charAt(other.length() - 1 - tail)) {
      tail++;
    }
    String left = one.substring(head, one.length() - tail);
    String right = other.substring(head, other.length() - tail);
    boolean swapped = left.length() == 2 && right.contentEquals(new StringBuilder(left).reverse());
    return shorter >= SHORTEST_MISSPELT
        && (swapped || Math.max(left.length(), right.length()) <= 1);
  }

  private static Warning note(String code, String message) {
    return new Warning(code, message).graded(Warning.Gravity.NOTE, "");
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
              where
                  + "has "
                  + Digits.exact(values[row])
                  + " for `"
                  + name
                  + "`, which has no logarithm; empty that cell, or leave out `scale`");
        } else if (!(position >= 0 && position <= elements.size() - 1)) {
          throw outside(where, row, name, elements.size());
        }
        int condition = conditions.ofRow()[row];
        double place = series ? names.along(name, 0) + position * step(name) : row;
        int repeat = seen.merge(List.of((double) condition, place), 1, Integer::sum) - 1;
        readings.add(
            new Measured.Reading(
                row,
                condition,
                elements.get((int) position),
                position % 1,
                place,
                repeat,
                values[row],
                unit));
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
      Optional<String> at = data.options().find(CalibrationQuestion.AT);
      if (at.isEmpty()) {
        return byOrder(name, length);
      } else if (axis(name).isEmpty()) {
        warnings.add(
            note(
                "no-axis",
                "`"
                    + name
                    + "` has no axis, so `"
                    + at.get()
                    + "` counts its elements from 1; "
                    + axisAdvice(name)));
      }
      double start = new Names(context.study()).along(name, 0);
      return DoubleStream.of(data.column(at.get(), CalibrationQuestion.AT))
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
                    "`"
                        + name
                        + "` has "
                        + length
                        + " values, and the data's "
                        + fewest
                        + " rows were taken as its first ones; if they are others, name a column of times in `at`")
                .graded(Warning.Gravity.CAUTION, "the data are shorter than the series"));
      }
      return positions;
    }

    private boolean isEmpty(int row) {
      return data.numbers().values().stream().allMatch(column -> Double.isNaN(column[row]))
          && data.words().values().stream().allMatch(column -> column.get(row).isEmpty());
    }

    private InvalidStudyException outside(String where, int row, String name, int length) {
      Optional<String> at = data.options().find(CalibrationQuestion.AT);
      if (at.isEmpty()) {
        return data.invalid(
            where
                + "lies past the "
                + length
                + " values of `"
                + name
                + "`, as row i is element i; name a column of times in `at`, or those of the experiments in `conditions`");
      }
      double time = data.column(at.get(), CalibrationQuestion.AT)[row];
      Names names = new Names(context.study());
      return data.options()
          .invalid(
              CalibrationQuestion.AT,
              Double.isNaN(time)
                  ? where
                      + "has a measurement but no `"
                      + at.get()
                      + "`; fill it in, or remove the row"
                  : where
                      + "has `"
                      + at.get()
                      + "` = "
                      + Digits.exact(time)
                      + ", but `"
                      + name
                      + "` runs from "
                      + names.place(name, 0)
                      + " to "
                      + names.place(name, length - 1)
                      + "; remove the row, lengthen the series, or "
                      + axisAdvice(name));
    }

    private static String axisAdvice(String name) {
      return "state its axis in `[outputs]`, as in "
          + name
          + " = { axis = { start = 0, step = 0.5 } }";
    }
  }
}

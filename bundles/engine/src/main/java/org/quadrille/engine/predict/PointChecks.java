package org.quadrille.engine.predict;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.engine.inputs.InputSpace;
import org.quadrille.engine.inputs.RunRange;

/** Counts the points at which a prediction is missing or not to be trusted. */
final class PointChecks {
  private final List<Input> inputs;
  private final InputSpace space;
  private final List<RunRange> ranges;
  private final Function<double[][], double[]> offRidge;
  private final Tally missing = new Tally();
  private final Tally outside = new Tally();
  private final Tally remote = new Tally();
  private long count;

  PointChecks(SavedStudy saved, Function<double[][], double[]> offRidge) {
    this.inputs = saved.inputs();
    this.space = saved.space();
    this.ranges = saved.ranges();
    this.offRidge = offRidge;
  }

  /** Checks points, whose places a message may name. */
  void add(double[][] points, IntFunction<String> place) {
    double[] unusual = offRidge.apply(space.withoutConstants(points));
    for (int row = 0; row < points[0].length; row++) {
      count++;
      for (int j = 0, varying = 0; j < points.length; j++) {
        Input input = inputs.get(j);
        double value = points[j][row];
        Tally fault =
            Double.isNaN(value)
                ? missing
                : input.distribution() instanceof Distribution.Constant constant
                    ? (value == constant.value() ? null : outside)
                    : fault(varying, value);
        varying += input.varies() ? 1 : 0;
        if (fault != null && fault.note(count)) {
          fault.first =
              place.apply(row)
                  + ", `"
                  + input.name()
                  + (Double.isNaN(value) ? "`" : "` = " + input.shown(value));
        }
      }
      if (unusual[row] > 0 && remote.note(count)) {
        remote.first = place.apply(row) + ", which is far from what the correlations allow";
      }
    }
  }

  private @Nullable Tally fault(int input, double value) {
    if (!space.marginal(input).canGive(value)) {
      return outside;
    }
    for (RunRange range : ranges) {
      if (range.distance(input, value) > 0) {
        return remote;
      }
    }
    return null;
  }

  long count() {
    return count;
  }

  List<Warning> warnings() {
    return Stream.of(
            warning(missing, "missing-values", "a value is missing", "their predictions are NaN"),
            warning(
                outside,
                "outside-support",
                "an input lies outside its distribution's support",
                "the surrogate extrapolates there, and its error bounds are only a guide"),
            warning(
                remote,
                "extrapolation",
                "the point lies outside the range that the runs covered",
                "the error bounds widen with the distance, and are only a guide there"))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Warning> warning(Tally tally, String code, String fault, String effect) {
    String rows = "in " + tally.rows + " of " + count + " rows ";
    return Optional.of(
            new Warning(code, rows + fault + " (first at " + tally.first + "); " + effect))
        .filter(warning -> tally.rows > 0);
  }

  /** The rows that have one kind of fault. */
  private static final class Tally {
    long rows;
    long lastRow;
    String first = "";

    /** Counts a row once, and says whether it is the first. */
    boolean note(long row) {
      boolean isFirst = rows == 0;
      rows += lastRow == row ? 0 : 1;
      lastRow = row;
      return isFirst;
    }
  }
}

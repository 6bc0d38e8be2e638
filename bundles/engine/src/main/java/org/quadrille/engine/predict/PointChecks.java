package org.quadrille.engine.predict;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;

/** Counts the points at which a prediction is missing or not to be trusted. */
final class PointChecks {
  private final List<Input> inputs;
  private final List<InputRange> ranges;
  private final Tally missing = new Tally();
  private final Tally outside = new Tally();
  private final Tally remote = new Tally();
  private long count;

  PointChecks(List<Input> inputs) {
    this.inputs = inputs;
    Map<Distribution, InputRange> shared = new HashMap<>();
    ranges =
        inputs.stream()
            .map(input -> shared.computeIfAbsent(input.distribution(), InputRange::of))
            .toList();
  }

  /** Checks points, whose places a message may name. */
  void add(double[][] points, IntFunction<String> place) {
    for (int row = 0; row < points[0].length; row++) {
      count++;
      for (int j = 0; j < points.length; j++) {
        double value = points[j][row];
        InputRange range = ranges.get(j);
        if (Double.isNaN(value) || !range.holds(value) || range.isRemote(value)) {
          Tally tally = Double.isNaN(value) ? missing : range.holds(value) ? remote : outside;
          if (tally.rows == 0) {
            tally.first =
                place.apply(row)
                    + ", `"
                    + inputs.get(j).name()
                    + (Double.isNaN(value) ? "`" : "` = " + value);
          }
          tally.rows += tally.lastRow == count ? 0 : 1;
          tally.lastRow = count;
        }
      }
    }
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
                "the surrogate extrapolates there, and its error bounds do not hold"),
            warning(
                remote,
                "extrapolation",
                "an input lies further out in its tail than runs reach",
                "the error bounds do not hold there"))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Warning> warning(Tally tally, String code, String fault, String effect) {
    return tally.rows == 0
        ? Optional.empty()
        : Optional.of(
            new Warning(
                code,
                "in "
                    + tally.rows
                    + " of "
                    + count
                    + " rows "
                    + fault
                    + " (first at "
                    + tally.first
                    + "); "
                    + effect));
  }

  /** The rows that have one kind of fault. */
  private static final class Tally {
    long rows;
    long lastRow;
    String first = "";
  }
}

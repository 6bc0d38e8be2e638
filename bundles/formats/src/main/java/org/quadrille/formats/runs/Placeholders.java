package org.quadrille.formats.runs;

import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.Wording;

/** Looks for numbers such as -9999 and 1e30, which programs write in place of a result. */
public final class Placeholders {
  /** A placeholder lies this many times the other values' range away from them. */
  private static final double REMOTE = 10;

  private Placeholders() {}

  /** A warning of the first such number among some outputs. */
  public static Optional<Warning> of(Map<String, double[]> results) {
    return results.entrySet().stream()
        .flatMap(column -> of(column.getKey(), column.getValue()).stream())
        .findFirst();
  }

  private static Optional<Warning> of(String name, double[] values) {
    return DoubleStream.of(Column.range(values))
        .filter(Placeholders::looksLikeOne)
        .filter(end -> isRemote(end, values))
        .mapToObj(
            end ->
                new Warning(
                    "suspect-values",
                    Wording.quoted(name)
                        + " is "
                        + Wording.number(end)
                        + " in "
                        + Wording.count(
                            DoubleStream.of(values).filter(value -> value == end).count(), "run")
                        + ", far from all its other values, and that was taken as a result; if it marks a failed run, write NaN in its place"))
        .findFirst();
  }

  private static boolean looksLikeOne(double value) {
    double size = Math.abs(value);
    return size >= 1e30 || Wording.number(size).matches("9{3,}(\\.9+)?|9\\.9{2,}e\\d+|1e\\d\\d");
  }

  private static boolean isRemote(double end, double[] values) {
    double[] others = Column.range(DoubleStream.of(values).filter(value -> value != end).toArray());
    return others[0] < others[1]
        && Math.max(others[0] - end, end - others[1]) > REMOTE * (others[1] - others[0]);
  }
}

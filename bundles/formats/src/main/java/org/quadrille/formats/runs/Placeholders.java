package org.quadrille.formats.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.Wording;

/** Looks for numbers such as -1, -9999 and 1e30, which programs write in place of a result. */
public final class Placeholders {
  /** A placeholder that occurs once lies this many times the other values' range away from them. */
  private static final double REMOTE = 10;

  /** A program may have a few codes, one for each way to fail. */
  private static final int MOST_CODES = 3;

  /** Among fewer different results, a gap means nothing. */
  private static final int LEAST_LEVELS = 8;

  private Placeholders() {}

  /** A result, or NaN if it is one of the numbers that are known to mark a failure. */
  public static double cleared(double result, List<Double> failureValues) {
    for (double failure : failureValues) {
      if (result == failure) {
        return Double.NaN;
      }
    }
    return result;
  }

  /** A warning about the first output that seems to have some. */
  public static Optional<Warning> of(Map<String, double[]> results) {
    return results.entrySet().stream()
        .flatMap(column -> of(column.getKey(), column.getValue()).stream())
        .findFirst();
  }

  private static Optional<Warning> of(String name, double[] values) {
    if (DoubleStream.of(Column.range(values)).noneMatch(Placeholders::mayBeOne)) {
      return Optional.empty();
    }
    List<Double> suspects = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      suspects.addAll(
          atLowEnd(
              Column.sorted(
                  DoubleStream.of(values).filter(Double::isFinite).map(y -> sign * y).toArray()),
              sign));
    }
    long runs = DoubleStream.of(values).filter(value -> suspects.contains(value + 0.0)).count();
    List<String> shown = suspects.stream().map(Wording::number).toList();
    return suspects.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "suspect-values",
                Wording.quoted(name)
                    + " is "
                    + String.join(" or ", shown)
                    + " in "
                    + Wording.count(runs, "run")
                    + ", apart from all its other values, and that was taken as a result; if it marks a failed run, add `--failed "
                    + String.join(",", shown)
                    + "`"));
  }

  /**
   * The least few values, if a gap sets them apart. The sign is that by which all were multiplied.
   */
  private static List<Double> atLowEnd(double[] sorted, int sign) {
    List<Double> codes = new ArrayList<>();
    List<Double> suspects = List.of();
    for (int at = 0; codes.size() < MOST_CODES && at < sorted.length && mayBeOne(sorted[at]); ) {
      double code = sorted[at];
      int runs = Column.below(sorted, Math.nextUp(code)) - at;
      codes.add(sign * code + 0.0);
      at += runs;
      if (at < sorted.length
          && isApart(
              sign * code,
              runs,
              sorted[at] - code,
              Arrays.copyOfRange(sorted, at, sorted.length),
              sign)) {
        suspects = List.copyOf(codes);
      }
    }
    return suspects;
  }

  private static boolean isApart(double code, int runs, double gap, double[] others, int sign) {
    double range = others[others.length - 1] - others[0];
    if (range > 0 && gap > REMOTE * range && looksLikeOne(code)) {
      return true;
    } else if (Column.distinct(others) < LEAST_LEVELS) {
      return false;
    } else if (runs == 1) {
      return gap > REMOTE * range && (code == 0 || code == -1);
    }
    double interquartile = others[others.length * 3 / 4] - others[others.length / 4];
    boolean onlyNegative =
        sign > 0
            && code < 0
            && others[0] >= 0
            && others[others.length / 2] != Math.rint(others[others.length / 2]);
    return onlyNegative || (interquartile > 0 && gap > 2 * interquartile);
  }

  private static boolean mayBeOne(double value) {
    return value == Math.rint(value) || looksLikeOne(value);
  }

  private static boolean looksLikeOne(double value) {
    double size = Math.abs(value);
    return size >= 1e30 || Wording.number(size).matches("9{3,}(\\.9+)?|9\\.9{2,}e\\d+|1e\\d\\d");
  }
}

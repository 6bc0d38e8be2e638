package org.quadrille.formats.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** Any number of this size is taken for a code, such as the largest float. */
  private static final double HUGE = 1e30;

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

  /**
   * Turns the results that can only be codes into NaN, in place, and warns of those that may be.
   *
   * @param failureValues those that were declared. With NaN among them, no other is taken for one
   */
  public static List<Warning> screen(Map<String, double[]> results, List<Double> failureValues) {
    Map<String, Warning> warnings = new LinkedHashMap<>();
    if (failureValues.contains(Double.NaN)) {
      return List.of();
    }
    for (Map.Entry<String, double[]> result : results.entrySet()) {
      double[] values = result.getValue();
      List<Double> suspects = suspects(values);
      List<Double> codes =
          suspects.stream().filter(code -> isSure(code, values, suspects)).toList();
      List<Double> doubtful = suspects.stream().filter(code -> !codes.contains(code)).toList();
      if (!codes.isEmpty()) {
        String message =
            describe(result, codes)
                + ", so those runs count as failed; if that is a result, add `--failed NaN`";
        warnings.putIfAbsent("failure-codes", new Warning("failure-codes", message));
      }
      if (!doubtful.isEmpty()) {
        String message =
            describe(result, doubtful)
                + ", and that was taken as a result; if it marks a failed run, add `--failed "
                + joined(doubtful, ",")
                + "`";
        warnings.putIfAbsent("suspect-values", new Warning("suspect-values", message));
      }
      Arrays.setAll(values, row -> cleared(values[row], codes));
    }
    return List.copyOf(warnings.values());
  }

  private static List<Double> suspects(double[] values) {
    List<Double> suspects = new ArrayList<>();
    if (DoubleStream.of(values).anyMatch(Double::isFinite)
        && DoubleStream.of(Column.range(values)).anyMatch(Placeholders::mayBeOne)) {
      for (int sign : new int[] {1, -1}) {
        DoubleStream finite = DoubleStream.of(values).filter(Double::isFinite);
        suspects.addAll(atLowEnd(Column.sorted(finite.map(y -> sign * y).toArray()), sign));
      }
    }
    return suspects;
  }

  /**
   * A plateau at 0 or at 100 may be the model's own. A row of nines, or -1 among positive numbers,
   * is not.
   */
  private static boolean isSure(double code, double[] values, List<Double> suspects) {
    double[] others =
        DoubleStream.of(values)
            .filter(y -> Double.isFinite(y) && !suspects.contains(y + 0.0))
            .toArray();
    return looksLikeOne(code)
        ? DoubleStream.of(others).allMatch(y -> Math.abs(y) < HUGE / REMOTE / REMOTE)
        : (code == -1 || code == -99) && DoubleStream.of(others).allMatch(y -> y >= 0);
  }

  private static String describe(Map.Entry<String, double[]> result, List<Double> codes) {
    long runs = DoubleStream.of(result.getValue()).filter(y -> codes.contains(y + 0.0)).count();
    return Wording.quoted(result.getKey())
        + " is "
        + joined(codes, " or ")
        + " in "
        + Wording.count(runs, "run")
        + ", apart from all its other values";
  }

  private static String joined(List<Double> codes, String between) {
    return String.join(between, codes.stream().map(Wording::number).toList());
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
      double[] others = Arrays.copyOfRange(sorted, at, sorted.length);
      if (others.length > 0 && isApart(sign * code, runs, others[0] - code, others, sign)) {
        suspects = List.copyOf(codes);
      }
    }
    return suspects;
  }

  private static boolean isApart(double code, int runs, double gap, double[] others, int sign) {
    double range = others[others.length - 1] - others[0];
    double interquartile = others[others.length * 3 / 4] - others[others.length / 4];
    if (range > 0 && gap > REMOTE * range && looksLikeOne(code)) {
      return true;
    } else if (Column.distinct(others) < LEAST_LEVELS) {
      return false;
    } else if (looksLikeOne(code) || code == -99) {
      return gap > interquartile;
    } else if (runs == 1) {
      return gap > REMOTE * range && (code == 0 || code == -1);
    }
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
    return size >= HUGE || Wording.number(size).matches("9{3,}(\\.9+)?|9\\.9{2,}e\\d+|1e\\d\\d");
  }
}

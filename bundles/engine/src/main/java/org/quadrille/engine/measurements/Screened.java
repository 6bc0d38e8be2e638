package org.quadrille.engine.measurements;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.table.MeasuredColumn;
import org.quadrille.formats.table.MeasuredColumn.Cell;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.fitting.Readings;
import org.quadrille.numerics.fitting.Readings.Counted;

/**
 * A column without the numbers that are no measurements: codes for a gap, and limits that were
 * written in place of what lay past them.
 *
 * @param values for each row its value or its limit, and NaN if it is missing
 */
record Screened(double[] values, Cell[] cells, List<Warning> warnings) {
  /** Nines, the ends of the integer types, and the fill values of well logs and of netCDF. */
  private static final Pattern CODE =
      Pattern.compile(
          "-?9{2,}(\\.9+)?|-9|-1|-?8{3,}|-999\\.25|-?3276[78]|65535|-?9\\.9{2,}e.*|-?[\\d.]+e([2-9]\\d|\\d{3})");

  /** Fewer different values than these are levels, among which none stands out. */
  private static final int FEW = 5;

  /**
   * Screens a column of numbers.
   *
   * @param missing the codes that the user gave; an empty list says that there are none
   * @param mayCensor whether a pile of values at an end is taken as a limit
   */
  static Screened of(MeasuredColumn column, Optional<List<String>> missing, boolean mayCensor) {
    Screened screened =
        new Screened(column.values().clone(), column.cells().clone(), new ArrayList<>());
    String name = Wording.quoted(column.name());
    int[] words = column.rows(Cell.WORD);
    if (words.length > 0) {
      screened.warnings.add(
          new Warning(
              "missing-values",
              name
                  + " has a word in "
                  + Wording.count(words.length, "cell")
                  + (column.texts().isEmpty()
                      ? ""
                      : " (" + Wording.list(column.textsOf(words)) + ")")
                  + ", counted as missing; list such words in `missing`, or write a limit such as <0.5"));
    }
    if (missing.filter(List::isEmpty).isEmpty()) {
      screened.leaveOutCodes(name);
      for (int side : new int[] {-1, 1}) {
        screened.checkEnd(name, side, missing.isEmpty(), mayCensor);
      }
    }
    Counted seen = screened.counted(Cell.NUMBER);
    for (int row = 0; row < screened.values.length && seen.size() > 0; row++) {
      if (Double.isNaN(screened.values[row]) && isCensored(screened.cells[row])) {
        screened.values[row] =
            seen.values()[screened.cells[row] == Cell.BELOW ? 0 : seen.size() - 1];
      }
    }
    return screened;
  }

  private static boolean isCensored(Cell cell) {
    return cell == Cell.BELOW || cell == Cell.ABOVE;
  }

  Readings readings() {
    return new Readings(counted(Cell.NUMBER), counted(Cell.BELOW), counted(Cell.ABOVE));
  }

  /** The rows that are not missing. */
  int[] used() {
    return IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
  }

  private Counted counted(Cell kind) {
    return Counted.of(
        Column.select(values, Arrays.stream(used()).filter(row -> cells[row] == kind).toArray()));
  }

  static boolean looksLikeCode(double value) {
    return CODE.matcher(Wording.number(value).replaceFirst("^(-?9)\\.(9+)e\\d$", "$1$2")).matches();
  }

  /** A code stands outside all other values, and either far from them or in a pile. */
  private void leaveOutCodes(String name) {
    Counted seen = counted(Cell.NUMBER);
    int from = 0;
    int to = seen.size();
    while (from < to && looksLikeCode(seen.values()[from])) {
      from++;
    }
    while (to > from && looksLikeCode(seen.values()[to - 1])) {
      to--;
    }
    Counted rest = seen.part(from, to);
    for (int i = 0; i < seen.size() && rest.size() > 1; i++) {
      double value = seen.values()[i];
      double count = seen.counts()[i];
      if ((i < from || i >= to) && standsOut(value, count, rest, i < from ? -1 : 1)) {
        replace(value, Double.NaN, Cell.MISSING);
        warnings.add(
            new Warning(
                "missing-values",
                name
                    + " is "
                    + Wording.number(value)
                    + " in "
                    + Wording.count((long) count, "row")
                    + ", which looks like a code for a gap and is left out; confirm it in `missing`, or keep it with missing = []"));
      }
    }
  }

  private static boolean standsOut(double value, double count, Counted rest, int side) {
    double range = rest.values()[rest.size() - 1] - rest.values()[0];
    double gap = side * (value - rest.values()[side < 0 ? 0 : rest.size() - 1]);
    boolean telling = count > 1 || (value < 0 && rest.values()[0] >= 0);
    return (gap > (telling ? range / 4 : range) && gap > 3 * rest.step())
        || isPile(value, count, rest, side);
  }

  /** Nothing lies past 0, past all of a share, or under the first count. */
  private static boolean isNaturalEnd(double value, double next) {
    return value == 0
        || (value == 100 && next < value)
        || (value == 1 && (next < value || next == 2));
  }

  /** Whether a value at one end is far commoner than the values next to it. */
  private static boolean isPile(double value, double count, Counted rest, int side) {
    double next = 0;
    double near = 0;
    for (int k = 0; k < Math.min(3, rest.size()); k++) {
      int i = side < 0 ? k : rest.size() - 1 - k;
      next =
          k == 0 && Math.abs(rest.values()[i] - value) < 1.5 * rest.step()
              ? rest.counts()[i]
              : next;
      near += rest.counts()[i] / 3;
    }
    return rest.size() >= FEW && count >= 2 + 3 * Math.max(next, near);
  }

  private void checkEnd(String name, int side, boolean mayRefuse, boolean mayCensor) {
    Counted seen = counted(Cell.NUMBER);
    if (seen.size() <= FEW) {
      return;
    }
    int end = side < 0 ? 0 : seen.size() - 1;
    double value = seen.values()[end];
    double count = seen.counts()[end];
    double next = seen.values()[end - side];
    double other = seen.values()[seen.size() - 1 - end];
    boolean far =
        seen.values()[0] > 0
            ? Math.abs(Math.log(value / next)) > Math.abs(Math.log(next / other))
            : Math.abs(value - next) > Math.abs(next - other);
    String rows =
        name + " is " + Wording.number(value) + " in " + Wording.count((long) count, "row");
    if (far && mayRefuse && (value == 0 || count > 2)) {
      throw new InvalidStudyException(
          rows
              + ", far from all other values. If that marks a gap, list it in `missing` (`--missing` for `fit`); if it was measured, set missing = [] (`--missing none`)");
    }
    Counted rest = side < 0 ? seen.part(1, seen.size()) : seen.part(0, end);
    if (mayCensor && !far && !isNaturalEnd(value, next) && isPile(value, count, rest, side)) {
      // Laboratories often write half of the limit.
      double limit =
          side < 0 && value > 0 && next > 1.4 * value ? Math.min(next, 2 * value) : value;
      replace(value, limit, side < 0 ? Cell.BELOW : Cell.ABOVE);
      warnings.add(
          new Warning(
              "censored-values",
              rows
                  + ", which looks like the limit of what could be measured, so they are read as "
                  + (side < 0 ? "<" : ">")
                  + Wording.number(limit)
                  + "; write them so, or keep them with missing = []"));
    }
  }

  private void replace(double value, double by, Cell kind) {
    for (int row = 0; row < values.length; row++) {
      if (values[row] == value && cells[row] == Cell.NUMBER) {
        values[row] = by;
        cells[row] = kind;
      }
    }
  }
}

package org.quadrille.formats.runs;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.formats.table.TableReader;
import org.quadrille.numerics.statistics.Seeds;

/** Tells the columns that number the runs from those that hold an input. */
final class RunNumbers {
  private static final Pattern SURE = Pattern.compile("(?i)(?:run|eval).*");

  private static final int LEAST_COUNTED = 8;

  private RunNumbers() {}

  /** A whole number that stands for a label such as run_007, and is no likely run number. */
  static double ofLabel(String label) {
    long hash = 0;
    for (int i = 0; i < label.length(); i++) {
      hash = Seeds.derive(hash, label.charAt(i));
    }
    return -1 - (double) (hash >>> 12);
  }

  /** The columns of a sheet that number its rows, the surest first. */
  static List<Integer> columns(Sheet sheet) {
    return sheet.labels().stream()
        .filter(column -> numbersRows(sheet, column))
        .sorted(
            Comparator.comparingInt(
                column ->
                    SURE.matcher(sheet.nameOf(column)).matches()
                        ? 0
                        : sheet.reader().isNamed(column) ? 1 : 2))
        .toList();
  }

  /** Whether a column anywhere counts the rows as they stand, or is Dakota's name for the model. */
  static boolean isBookkeeping(Sheet sheet, int column) {
    double[] values = sheet.values(column);
    return (column == 1 && sheet.nameOf(0).equals("eval_id") && sheet.nameOf(1).equals("interface"))
        || (values.length >= LEAST_COUNTED
            && (values[0] == 0 || values[0] == 1)
            && IntStream.range(0, values.length).allMatch(row -> values[row] == values[0] + row));
  }

  /** Whether all are whole numbers, and most are different. */
  static boolean identify(double[] values) {
    return areWhole(values) && 5L * Column.distinct(Column.sorted(values)) >= 2L * values.length;
  }

  private static boolean numbersRows(Sheet sheet, int column) {
    double[] values = sheet.values(column);
    String name = sheet.nameOf(column);
    if (TableReader.isRunName(name) && SURE.matcher(name).matches()) {
      return areWhole(values) && Column.varies(values);
    } else if (TableReader.isRunName(name)
        || (sheet.reader().hasHeader() && !sheet.reader().isNamed(column))) {
      return identify(values);
    } else if (values.length < 4 || sheet.reader().names().size() < 2 || !identify(values)) {
      return false;
    }
    // Under any other name, the first column must count from 0 or 1 without a gap.
    double[] sorted = Column.sorted(values);
    return (sorted[0] == 0 || sorted[0] == 1)
        && sorted[sorted.length - 1] - sorted[0] + 1 == Column.distinct(sorted)
        && Column.distinct(sorted) == sorted.length;
  }

  private static boolean areWhole(double[] values) {
    return DoubleStream.of(values)
        .allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
  }
}

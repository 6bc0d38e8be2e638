package org.quadrille.cli.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.cli.saved.SavedStudy;
import org.quadrille.formats.table.TableReader;

/** A table's rows as points of a study, read a block at a time and checked against its laws. */
final class NewPoints {
  private static final int ABSENT = -1;
  private static final int MOST_NAMED = 8;

  private final TableReader table;
  private final List<Input> inputs;
  private final int[] columns;
  private final List<Support> supports;
  private final Tally missing = new Tally();
  private final Tally outside = new Tally();
  private final Tally remote = new Tally();
  private long count;

  NewPoints(TableReader table, List<Input> inputs) {
    this.table = table;
    this.inputs = inputs;
    columns = table.hasHeader() ? byName() : byPosition();
    Map<Distribution, Support> shared = new HashMap<>();
    supports =
        inputs.stream()
            .map(input -> shared.computeIfAbsent(input.distribution(), Support::of))
            .toList();
  }

  /** The next rows, a column for each input, with NaN for a missing value; empty at the end. */
  double[][] next(int most) {
    double[][] block = new double[inputs.size()][most];
    int rows = 0;
    for (; rows < most && table.next(); rows++) {
      count++;
      for (int j = 0; j < block.length; j++) {
        Support support = supports.get(j);
        double value = columns[j] == ABSENT ? support.low() : table.number(columns[j]);
        block[j][rows] = value;
        if (Double.isNaN(value)) {
          missing.note(j, value);
        } else if (!support.holds(value)) {
          outside.note(j, value);
        } else if (support.isRemote(value)) {
          remote.note(j, value);
        }
      }
    }
    int size = rows;
    return Arrays.stream(block).map(column -> Arrays.copyOf(column, size)).toArray(double[][]::new);
  }

  long count() {
    return count;
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(table.warnings());
    missing.report(warnings, "missing-values", "a value is missing", "their predictions are NaN");
    outside.report(
        warnings,
        "outside-support",
        "an input lies outside its distribution's support",
        "the surrogate extrapolates there, and its error bounds do not hold");
    remote.report(
        warnings,
        "extrapolation",
        "an input lies further out in its tail than runs reach",
        "the error bounds do not hold there");
    if (count == 0) {
      warnings.add(new Warning("no-rows", table.name() + " has no row of points"));
    }
    return warnings;
  }

  private int[] byName() {
    int[] found = inputs.stream().mapToInt(input -> table.indexOf(input.name())).toArray();
    List<String> lacking =
        IntStream.range(0, found.length)
            .filter(j -> found[j] == ABSENT && SavedStudy.varies(inputs.get(j)))
            .mapToObj(j -> inputs.get(j).name())
            .toList();
    if (!lacking.isEmpty()) {
      throw new InvalidStudyException(
          table.name()
              + ": no column for "
              + listed(lacking)
              + "; each input needs one of its name, and the table has "
              + listed(table.names()));
    }
    return found;
  }

  /** Constants may be left out, but then all of them. */
  private int[] byPosition() {
    int width = table.names().size();
    List<String> varying = inputs.stream().filter(SavedStudy::varies).map(Input::name).toList();
    if (width == inputs.size()) {
      return IntStream.range(0, width).toArray();
    } else if (width == varying.size()) {
      return inputs.stream().mapToInt(input -> varying.indexOf(input.name())).toArray();
    }
    throw new InvalidStudyException(
        table.name()
            + ": it has no header, and its number of columns, "
            + width
            + ", is not that of the inputs, "
            + varying.size()
            + "; add a header that names "
            + listed(varying));
  }

  private static String listed(List<String> names) {
    return names.stream().limit(MOST_NAMED).collect(Collectors.joining("`, `", "`", "`"))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }

  /** The rows that have one kind of fault. */
  private final class Tally {
    private long rows;
    private long lastRow;
    private String first = "";

    void note(int input, double value) {
      if (rows == 0) {
        first =
            "line "
                + table.line()
                + ", `"
                + inputs.get(input).name()
                + (Double.isNaN(value) ? "`" : "` = " + value);
      }
      rows += lastRow == count ? 0 : 1;
      lastRow = count;
    }

    void report(List<Warning> warnings, String code, String fault, String effect) {
      if (rows > 0) {
        warnings.add(
            new Warning(
                code,
                "in "
                    + rows
                    + " of "
                    + count
                    + " rows "
                    + fault
                    + " (first at "
                    + first
                    + "); "
                    + effect));
      }
    }
  }
}

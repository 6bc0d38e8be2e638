package org.quadrille.engine.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Input;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.formats.table.TableReader;
import org.quadrille.formats.text.Wording;

/**
 * A table's rows as points of a study, read a block at a time and checked against its
 * distributions.
 */
final class NewPoints {
  private static final int ABSENT = -1;
  private static final int MOST_NAMED = 8;

  private final TableReader table;
  private final List<Input> inputs;
  private final int[] columns;
  private final PointChecks checks;

  NewPoints(TableReader table, List<Input> inputs, PointChecks checks) {
    this.table = table;
    this.inputs = inputs;
    this.checks = checks;
    columns = table.hasHeader() ? byName() : byPosition();
    IntStream.range(0, columns.length)
        .filter(j -> !inputs.get(j).categories().isEmpty())
        .forEach(j -> table.expectWords(columns[j]));
  }

  /** The next rows, a column for each input, with NaN for a missing value; empty at the end. */
  double[][] next(int most) {
    double[][] block = new double[inputs.size()][most];
    long[] lines = new long[most];
    int rows = 0;
    for (; rows < most && table.next(); rows++) {
      lines[rows] = table.line();
      for (int j = 0; j < block.length; j++) {
        block[j][rows] =
            columns[j] == ABSENT
                ? ((Distribution.Constant) inputs.get(j).distribution()).value()
                : table.value(columns[j], inputs.get(j));
      }
    }
    double[][] points = Columns.range(block, 0, rows);
    checks.add(points, row -> "line " + lines[row]);
    return points;
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(table.warnings());
    warnings.addAll(checks.warnings());
    if (checks.count() == 0) {
      warnings.add(new Warning("no-rows", table.name() + " has no row of points"));
    }
    return warnings;
  }

  private int[] byName() {
    int[] found = inputs.stream().mapToInt(input -> table.indexOf(input.name())).toArray();
    List<String> lacking =
        IntStream.range(0, found.length)
            .filter(j -> found[j] == ABSENT && inputs.get(j).varies())
            .mapToObj(j -> inputs.get(j).name())
            .toList();
    if (!lacking.isEmpty()) {
      throw new InvalidStudyException(
          table.name()
              + ": no column for "
              + Wording.firstNames(lacking, MOST_NAMED)
              + "; each input needs one of its name, and the table has "
              + Wording.firstNames(table.names(), MOST_NAMED));
    }
    return found;
  }

  /** Constants may be left out, but then all of them. */
  private int[] byPosition() {
    int width = table.names().size();
    List<String> varying = inputs.stream().filter(Input::varies).map(Input::name).toList();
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
            + Wording.firstNames(varying, MOST_NAMED));
  }
}

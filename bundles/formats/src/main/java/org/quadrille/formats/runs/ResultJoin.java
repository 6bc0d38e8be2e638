package org.quadrille.formats.runs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.cells.Tally;
import org.quadrille.formats.text.Wording;

/** Finds each run's row in a file of results: by run number if it has one, and else by order. */
record ResultJoin(Sheet table, Sheet results, List<double[]> outputs) {

  /** For each row of the table, its row in the results, or -1. */
  int[] rows(Optional<double[]> tableNumbers) {
    Optional<double[]> resultNumbers = resultNumbers(tableNumbers);
    if (resultNumbers.isEmpty()) {
      return byOrder();
    }
    double[] theirs = resultNumbers.get();
    if (tableNumbers.isEmpty() && Column.range(theirs)[0] < 0) {
      return byOrder();
    }
    return byNumber(tableNumbers.orElseGet(() -> rowNumbers(theirs)), theirs);
  }

  /**
   * Without a header, a first column that is no output numbers the runs if the table knows them.
   */
  private Optional<double[]> resultNumbers(Optional<double[]> tableNumbers) {
    Optional<double[]> named =
        RunNumbers.columns(results).stream().findFirst().map(results::values);
    if (named.isPresent() || !results.labels().contains(0) || results.reader().hasHeader()) {
      return named;
    }
    double[] known = tableNumbers.map(Column::range).orElse(new double[] {0, table.lines().length});
    double[] range = Column.range(results.values(0));
    return Optional.of(results.values(0))
        .filter(
            first -> RunNumbers.identify(first) && range[0] >= known[0] && range[1] <= known[1]);
  }

  private int[] byOrder() {
    int size = table.lines().length;
    double[] lines = results.lines();
    if (lines.length == size) {
      return IntStream.range(0, size).toArray();
    } else if (lines[lines.length - 1] - lines[0] + 1 == size) {
      // A failed run left an empty line.
      int[] rows = new int[size];
      Arrays.fill(rows, -1);
      IntStream.range(0, lines.length).forEach(row -> rows[(int) (lines[row] - lines[0])] = row);
      return rows;
    }
    throw new InvalidStudyException(
        table.name()
            + " has "
            + size
            + " runs, but "
            + results.name()
            + " has "
            + lines.length
            + "; write NaN for a run that failed, or give both files a `run` column");
  }

  /** The table has no numbers, so the results' numbers count its rows, from 0 or from 1. */
  private double[] rowNumbers(double[] theirs) {
    int size = table.lines().length;
    double[] range = Column.range(theirs);
    if ((range[0] == 0) == (range[1] == size) || range[1] > size) {
      throw new InvalidStudyException(
          results.name()
              + " numbers its runs from "
              + Wording.number(range[0])
              + " to "
              + Wording.number(range[1])
              + ", but the "
              + size
              + " rows of "
              + table.name()
              + " have no numbers to match them by; give it a `run` column");
    }
    return IntStream.range(0, size).mapToDouble(row -> row + (range[0] == 0 ? 0 : 1)).toArray();
  }

  private int[] byNumber(double[] ours, double[] theirs) {
    refuseOtherStart(Column.range(ours), Column.range(theirs));
    int[] order = Column.order(theirs);
    double[] sorted = Column.sorted(theirs);
    int[] rows = new int[ours.length];
    BitSet used = new BitSet();
    for (int row = 0; row < ours.length; row++) {
      rows[row] = -1;
      for (int at = Column.below(sorted, ours[row]);
          at < sorted.length && sorted[at] == ours[row];
          at++) {
        rows[row] = rows[row] < 0 ? order[at] : better(rows[row], order[at]);
        used.set(order[at]);
      }
    }
    if (used.isEmpty()) {
      throw new InvalidStudyException(
          results.name()
              + " and "
              + table.name()
              + " have no run number in common; number the runs alike in both");
    } else if (used.cardinality() < theirs.length) {
      Tally unmatched = new Tally("unmatched-runs", "that " + table.name() + " lacks, left out");
      IntStream.range(0, theirs.length)
          .filter(row -> !used.get(row))
          .forEach(row -> unmatched.add((long) results.lines()[row], ""));
      unmatched.warning(results.name()).ifPresent(results.warnings()::add);
    }
    return rows;
  }

  private void refuseOtherStart(double[] ours, double[] theirs) {
    if (ours[0] + theirs[0] == 1
        && ours[0] * theirs[0] == 0
        && (theirs[0] == 0 ? theirs[1] < ours[1] : theirs[1] > ours[1])) {
      throw new InvalidStudyException(
          table.name()
              + " counts its runs from "
              + (long) ours[0]
              + ", but "
              + results.name()
              + " from "
              + (long) theirs[0]
              + "; number the runs alike in both");
    }
  }

  /** Of two results of one run, the one that did not fail. They must not disagree. */
  private int better(int one, int other) {
    if (outputs.stream().anyMatch(y -> Math.abs(y[one] - y[other]) > 1e-9 * Math.abs(y[one]))) {
      throw results.conflict(
          one, other, "this run has other results at line %s; keep one of the two");
    }
    return outputs.stream().anyMatch(y -> Double.isNaN(y[one])) ? other : one;
  }
}

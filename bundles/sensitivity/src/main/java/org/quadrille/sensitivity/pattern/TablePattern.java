package org.quadrille.sensitivity.pattern;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;

/** A kind of block that a table's rows may come in. */
public interface TablePattern {
  /** The rows of a block. */
  int runsEach();

  /** Whether the rows from one on are such a block. */
  boolean startsAt(double[][] inputs, int start);

  /**
   * The first of the patterns that a table consists of, from its first row to its last.
   *
   * @param need what the analyser needs, in words
   * @param noun what users call a block
   * @param unlike what is wrong with a table that does not even start with one
   * @throws InvalidStudyException saying where the blocks break off
   */
  static <T extends TablePattern> T find(
      Setup setup, List<T> patterns, double[][] inputs, String need, String noun, String unlike) {
    T best = Collections.max(patterns, Comparator.comparingInt(own -> matched(own, inputs)));
    int rows = inputs[0].length;
    int size = best.runsEach();
    int matched = matched(best, inputs);
    String fault;
    if (matched == rows && rows >= 2 * size) {
      return best;
    } else if (matched == 0) {
      fault = unlike;
    } else if (matched == rows) {
      fault = "it has only one " + noun;
    } else if (rows - matched < size) {
      fault = "its last " + noun + " has only " + (rows - matched) + " of its " + size + " rows";
    } else {
      fault =
          String.format(
              Locale.ROOT,
              "they break off within rows %d to %d of the data, where a row is missing, added, changed or out of order; keep a failed run's row, with NaN as its result",
              matched + 1,
              matched + size);
    }
    throw setup
        .options()
        .invalid(
            need
                + ", but "
                + fault
                + "; leave out `sensitivity` for indices from a surrogate, which takes any rows in any order");
  }

  /** How many of the first rows are in whole blocks. */
  private static int matched(TablePattern pattern, double[][] inputs) {
    int start = 0;
    while (start + pattern.runsEach() <= inputs[0].length && pattern.startsAt(inputs, start)) {
      start += pattern.runsEach();
    }
    return start;
  }
}

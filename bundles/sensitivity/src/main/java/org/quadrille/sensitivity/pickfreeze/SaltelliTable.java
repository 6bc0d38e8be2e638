package org.quadrille.sensitivity.pickfreeze;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Setup;
import org.quadrille.sensitivity.pattern.Factor;

/**
 * The blocks that SALib's Sobol' sampler writes: A; A with each factor from B; for second order, B
 * with each factor from A; then B. The factors are the inputs, or the groups.
 */
record SaltelliTable(List<Factor> factors, boolean secondOrder, Mixtures mixtures) {
  /**
   * The blocks that a table consists of, from its first row to its last.
   *
   * @throws InvalidStudyException saying where they break off
   */
  static SaltelliTable find(Setup setup, double[][] inputs) {
    int rows = inputs[0].length;
    SaltelliTable best = of(setup, Factor.inputs(setup), true);
    int longest = -1;
    for (List<Factor> factors : List.of(Factor.inputs(setup), Factor.grouped(setup))) {
      for (boolean secondOrder : new boolean[] {true, false}) {
        SaltelliTable candidate = of(setup, factors, secondOrder);
        int matched = candidate.rowsInPattern(inputs);
        if (matched > longest) {
          best = candidate;
          longest = matched;
        }
      }
    }
    if (longest == rows && rows >= 2 * best.mixtures.size()) {
      return best;
    }
    throw setup
        .options()
        .invalid(
            "`pick-freeze` needs a table in Saltelli's blocks, as SALib writes them, but "
                + best.fault(inputs, longest)
                + "; leave out `sensitivity` for indices from a surrogate, which takes any rows in any order");
  }

  private static SaltelliTable of(Setup setup, List<Factor> factors, boolean secondOrder) {
    return new SaltelliTable(
        factors, secondOrder, Mixtures.saltelli(setup.dimension(), factors, secondOrder));
  }

  /** How many of the first rows are in whole, true blocks. */
  private int rowsInPattern(double[][] inputs) {
    int size = mixtures.size();
    int start = 0;
    while (start + size <= inputs[0].length && isBlock(inputs, start)) {
      start += size;
    }
    return start;
  }

  private boolean isBlock(double[][] inputs, int start) {
    int last = mixtures.size() - 1;
    for (int input = 0; input < inputs.length; input++) {
      double[] column = inputs[input];
      for (int row = 1; row < last; row++) {
        if (column[start + row] != column[mixtures.takesFromB(row, input) ? start + last : start]) {
          return false;
        }
      }
    }
    return true;
  }

  private String fault(double[][] inputs, int matched) {
    int rows = inputs[0].length;
    int size = mixtures.size();
    if (matched == rows) {
      return "it has only one block";
    } else if (matched > 0 && rows - matched < size) {
      return "its last block has only " + (rows - matched) + " of its " + size + " rows";
    } else if (matched > 0) {
      return "its blocks of "
          + size
          + " rows break off within rows "
          + (matched + 1)
          + " to "
          + (matched + size)
          + " of the data, where a row is missing, added, changed or out of order";
    }
    // In Saltelli's blocks nearly every value is repeated, whatever the order of the rows.
    boolean shared = Arrays.stream(inputs[0]).sorted().distinct().count() <= 0.7 * rows;
    return shared
        ? "its first rows are no such block, though rows share values: they were shuffled or sorted, or the table was drawn with other inputs or groups than these"
        : "its rows do not share values, so they were drawn in another way";
  }
}

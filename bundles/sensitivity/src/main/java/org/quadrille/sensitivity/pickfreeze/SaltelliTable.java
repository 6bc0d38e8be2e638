package org.quadrille.sensitivity.pickfreeze;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.method.Setup;
import org.quadrille.numerics.fitting.Readings;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.TablePattern;

/**
 * The blocks that SALib's Sobol' sampler writes: A; A with each factor from B; for second order, B
 * with each factor from A; then B. The factors are the inputs, or the groups.
 */
record SaltelliTable(List<Factor> factors, boolean secondOrder, Mixtures mixtures)
    implements TablePattern {
  static SaltelliTable find(Setup setup, double[][] inputs) {
    List<SaltelliTable> patterns = new ArrayList<>();
    for (List<Factor> factors : List.of(Factor.inputs(setup), Factor.grouped(setup))) {
      for (boolean both : new boolean[] {true, false}) {
        patterns.add(
            new SaltelliTable(factors, both, Mixtures.saltelli(inputs.length, factors, both)));
      }
    }
    // In Saltelli's blocks nearly every value is repeated, whatever the order of the rows.
    boolean shared = Readings.Counted.of(inputs[0]).size() <= 0.7 * inputs[0].length;
    return TablePattern.find(
        setup,
        patterns,
        inputs,
        "`pick-freeze` needs a table in Saltelli's blocks, as SALib writes them",
        "block",
        shared
            ? "its first rows are no such block, though rows share values: they were shuffled or sorted, or the table was drawn with other inputs or groups than these"
            : "its rows do not share values, so they were drawn in another way");
  }

  @Override
  public int runsEach() {
    return mixtures.size();
  }

  @Override
  public boolean startsAt(double[][] inputs, int start) {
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
}

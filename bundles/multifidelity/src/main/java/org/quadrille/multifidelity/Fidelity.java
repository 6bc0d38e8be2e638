package org.quadrille.multifidelity;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.model.Runs;

/**
 * One model of a study, and what it gave at the first points of the design that all models share.
 */
final class Fidelity {
  private final Optional<String> name;
  private final double cost;
  private final double[][] values;
  private int count;

  /** A model that has made no run; the study's own has no name. */
  Fidelity(Optional<String> name, double cost, int outputs) {
    this.name = name;
    this.cost = cost;
    this.values = new double[outputs][0];
  }

  Optional<String> name() {
    return name;
  }

  double cost() {
    return cost;
  }

  int count() {
    return count;
  }

  /** An output in each run; NaN where that failed. It must not be changed. */
  double[] values(int output) {
    return values[output];
  }

  /** Takes the next runs of a batch, which ends at some count. */
  void add(Runs runs, int end) {
    for (int output = 0; output < values.length; output++) {
      if (values[output].length < end) {
        values[output] = Arrays.copyOf(values[output], end);
      }
      double[] column = runs.outputs()[output];
      for (int run = 0; run < column.length; run++) {
        values[output][count + run] = Double.isFinite(column[run]) ? column[run] : Double.NaN;
      }
    }
    count += runs.size();
  }
}

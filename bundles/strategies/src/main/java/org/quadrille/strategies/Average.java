package org.quadrille.strategies;

import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Evidence;
import org.quadrille.api.method.Finding;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.GroupedMeans;

/** The average of one quantity. Its first value is taken off each, so an offset costs no digits. */
final class Average {
  private final GroupedMeans means;
  private double origin = Double.NaN;

  Average(Layout layout, double confidence) {
    means = new GroupedMeans(layout, 1, confidence);
  }

  /** The plain average of the output. */
  static Accumulator<Estimate> ofOutput(Setup setup, Evidence evidence) {
    Average average = new Average(evidence.layout(), setup.confidence());
    return new Reading(block -> average.add(block.groups(), block.values()), average::finding);
  }

  void add(int[] groups, double[] values) {
    if (Double.isNaN(origin)) {
      origin = values[0];
    }
    means.add(groups, Vectors.minus(values, origin));
  }

  Estimate estimate() {
    Estimate excess = means.estimate(mean -> mean[0]);
    return Estimate.around(origin + excess.value(), excess.halfWidth());
  }

  Finding<Estimate> finding() {
    return Finding.of(PlainStrategy.ID, estimate());
  }
}

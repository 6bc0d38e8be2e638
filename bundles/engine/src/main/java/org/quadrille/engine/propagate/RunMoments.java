package org.quadrille.engine.propagate;

import org.quadrille.api.method.Block;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.statistics.GroupedMeans;

/** An output's mean and variance from its runs alone. */
final class RunMoments {
  private final GroupedMeans powers;
  private final boolean independent;
  private double centre = Double.NaN;
  private double scale;

  RunMoments(Layout layout, double confidence) {
    this.powers = new GroupedMeans(layout, 2, confidence);
    this.independent =
        layout.runsPerUnit() == 1
            && (layout.kind() == Layout.Kind.INDEPENDENT || layout.kind() == Layout.Kind.GIVEN);
  }

  void add(Block runs, Range range) {
    if (runs.size() == 0) {
      return;
    }
    if (Double.isNaN(centre)) {
      centre = runs.values()[0];
    }
    // Until a run differs from the centre every sum is 0, so the scale is still free.
    if (scale == 0) {
      scale = Math.max(range.most() - centre, centre - range.least());
    }
    double factor = scale >= Double.MIN_NORMAL ? 1 / scale : 0;
    double[] values = runs.values();
    double[] first = new double[values.length];
    double[] second = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      first[i] = (values[i] - centre) * factor;
      second[i] = first[i] * first[i];
    }
    powers.add(runs.groups(), first, second);
  }

  long count() {
    return powers.count();
  }

  Estimate mean() {
    Estimate scaled = powers.estimate(means -> means[0]);
    return Estimate.around(centre + scale * scaled.value(), scale * scaled.halfWidth());
  }

  /** The interval is made for the logarithm, whose error is the more nearly normal. */
  Estimate variance() {
    double count = (double) powers.count();
    if (count < 2) {
      return Estimate.UNDEFINED;
    }
    double factor = scale * scale * (independent ? count / (count - 1) : 1);
    Estimate plain = powers.estimate(means -> means[1] - means[0] * means[0]);
    double ratio = plain.value() > 0 ? Math.exp(plain.halfWidth() / plain.value()) : Double.NaN;
    double value = factor * Math.max(0, plain.value());
    return new Estimate(value, value / ratio, value * ratio);
  }
}

package org.quadrille.engine.tails;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.statistics.GroupedMeans;

/** Values of an output, by a model or a surrogate, with the groups of the design that drew them. */
final class Draws {
  /** With fewer units than this in a tail, the spread between groups says little. */
  static final int LEAST_IN_TAIL = 10;

  private static final int BINS = 40;
  private static final int KEPT_PIVOTS = (1 << 12) - 1;

  private final double[] values;
  private final double[] ranked;
  private final int[] pivots = new int[KEPT_PIVOTS];
  private final int[] groups;
  private final Layout layout;
  private final double confidence;

  Draws(double[] values, int[] groups, Layout layout, double confidence) {
    this.values = values;
    this.groups = groups;
    this.layout = layout;
    this.confidence = confidence;
    this.ranked = values.clone();
    Arrays.fill(pivots, -1);
  }

  /** Whether the spread between groups can be trusted, and tells more than a count of runs does. */
  static boolean usesGroups(Layout layout, double runsInTail) {
    return (layout.kind() == Layout.Kind.REPLICATED || layout.runsPerUnit() > 1)
        && runsInTail / layout.runsPerUnit() >= LEAST_IN_TAIL;
  }

  /** The share of runs that were counted, with its interval. */
  static Estimate probability(GroupedMeans counted, Layout layout, double confidence) {
    double share = counted.mean(0);
    double runs = (double) counted.count();
    if (!layout.hasIntervals() || runs == 0) {
      return Estimate.withoutInterval(share);
    } else if (!usesGroups(layout, runs * Math.min(share, 1 - share))) {
      return Binomial.probability(share, runs / layout.runsPerUnit(), confidence);
    }
    // Even points can give every group the same count, though the count is a whole number.
    double halfWidth =
        Math.hypot(
            counted.estimate(means -> means[0]).halfWidth(), Math.sqrt(layout.groups()) / runs);
    return new Estimate(share, Math.max(0, share - halfWidth), Math.min(1, share + halfWidth));
  }

  static double[] above(double[] values, double limit) {
    double[] indicator = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      indicator[i] = values[i] > limit ? 1 : 0;
    }
    return indicator;
  }

  Estimate chanceAbove(double limit) {
    GroupedMeans counted = new GroupedMeans(layout, 1, confidence);
    counted.add(groups, above(values, limit));
    return probability(counted, layout, confidence);
  }

  /** The interval is between two order statistics; a bound past the last of them is NaN. */
  Estimate quantile(double probability) {
    int size = values.length;
    double value = at(Math.min(size - 1, (int) (probability * size)));
    if (!layout.hasIntervals()) {
      return Estimate.withoutInterval(value);
    }
    Estimate share =
        usesGroups(layout, size * Math.min(probability, 1 - probability))
            ? Estimate.around(probability, chanceAbove(value).halfWidth())
            : Binomial.shareBelow(
                probability, Math.max(1, size / layout.runsPerUnit()), confidence);
    if (!share.hasInterval() || share.low() * size < 1 || share.high() >= 1) {
      return Estimate.withoutInterval(value);
    }
    int low = (int) Math.round(share.low() * size) - 1;
    int high = Math.min(size - 1, (int) Math.round(share.high() * size));
    return new Estimate(value, Math.min(value, at(low)), Math.max(value, at(high)));
  }

  /** It leaves out a thousandth at each end, where one far value would flatten all the rest. */
  Diagnostics.Histogram histogram(boolean fromSurrogate) {
    int bins = Math.max(1, Math.min(BINS, (int) Math.sqrt(values.length)));
    int cut = values.length / 1000;
    double low = at(cut);
    double high = at(values.length - 1 - cut);
    double width = (high - low) / bins;
    double[] shares = new double[bins];
    for (double value : values) {
      if (value >= low && value <= high) {
        shares[Math.min(bins - 1, (int) ((value - low) / width))] += 1.0 / values.length;
      }
    }
    return new Diagnostics.Histogram(
        IntStream.rangeClosed(0, bins).mapToDouble(k -> low + k * width).toArray(),
        shares,
        fromSurrogate);
  }

  /** Only a few ranks are asked for, so the values are selected and never sorted. */
  private double at(int rank) {
    return new KthSelector().select(ranked, pivots, rank);
  }
}

package org.quadrille.numerics.statistics;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Estimate;

/**
 * The means of some quantities over a design, and an interval for any smooth function of them. The
 * interval is the jackknife over the layout's groups with Student's t, so for one mean it is the
 * classical interval of independent runs, of pairs or of replicates.
 *
 * <p>Sums are plain: take a typical value off a quantity before adding it or its powers.
 */
public final class GroupedMeans {
  private final boolean hasIntervals;
  private final double confidence;
  private final double[][] sums;
  private final long[] counts;
  private int criticalGroups;
  private double critical = Double.NaN;

  /** Starts with no observation. */
  public GroupedMeans(Layout layout, int quantities, double confidence) {
    this.hasIntervals = layout.hasIntervals();
    this.confidence = confidence;
    this.sums = new double[quantities][layout.groups()];
    this.counts = new long[layout.groups()];
  }

  /**
   * Adds observations.
   *
   * @param groups the group of each observation
   * @param columns for each quantity, its value in each observation
   */
  public void add(int[] groups, double[]... columns) {
    if (groups.length > 1 && groups[0] == groups[1]) {
      addStretches(groups, columns);
      return;
    }
    for (int group : groups) {
      counts[group]++;
    }
    for (int quantity = 0; quantity < sums.length; quantity++) {
      double[] sum = sums[quantity];
      double[] column = columns[quantity];
      for (int i = 0; i < groups.length; i++) {
        sum[groups[i]] += column[i];
      }
    }
  }

  /** Adding each run of a unit to its group in memory would make it wait for the one before. */
  private void addStretches(int[] groups, double[][] columns) {
    for (int start = 0, end = 0; start < groups.length; start = end) {
      int group = groups[start];
      while (end < groups.length && groups[end] == group) {
        end++;
      }
      counts[group] += end - start;
      for (int quantity = 0; quantity < sums.length; quantity++) {
        double[] column = columns[quantity];
        double sum = 0;
        for (int i = start; i < end; i++) {
          sum += column[i];
        }
        sums[quantity][group] += sum;
      }
    }
  }

  /** The number of observations. */
  public long count() {
    return Arrays.stream(counts).sum();
  }

  /** The mean of one quantity; NaN without an observation. */
  public double mean(int quantity) {
    return total(quantity) / (double) count();
  }

  /** A function of all the means, with its interval. */
  public Estimate estimate(ToDoubleFunction<double[]> function) {
    return estimate(IntStream.range(0, sums.length).toArray(), function);
  }

  /** A function of the means of some quantities, which it gets in this order, with its interval. */
  public Estimate estimate(int[] quantities, ToDoubleFunction<double[]> function) {
    long count = count();
    double[] totals = Arrays.stream(quantities).mapToDouble(this::total).toArray();
    double value =
        function.applyAsDouble(
            Arrays.stream(totals).map(total -> total / (double) count).toArray());
    int[] filled = IntStream.range(0, counts.length).filter(group -> counts[group] > 0).toArray();
    if (!hasIntervals || filled.length < 2) {
      return Estimate.withoutInterval(value);
    }
    double[] means = new double[quantities.length];
    double[] deviations = new double[filled.length];
    for (int g = 0; g < filled.length; g++) {
      double rest = (double) (count - counts[filled[g]]);
      for (int k = 0; k < means.length; k++) {
        means[k] = (totals[k] - sums[quantities[k]][filled[g]]) / rest;
      }
      deviations[g] = function.applyAsDouble(means) - value;
    }
    return Estimate.around(value, critical(filled.length) * standardError(deviations));
  }

  private static double standardError(double[] deviations) {
    double centre = Arrays.stream(deviations).average().orElseThrow();
    double scale = Arrays.stream(deviations).map(Math::abs).max().orElseThrow();
    if (scale == 0) {
      return 0;
    }
    double squares = 0;
    for (double deviation : deviations) {
      double scaled = (deviation - centre) / scale;
      squares += scaled * scaled;
    }
    return scale * Math.sqrt(squares * (deviations.length - 1) / deviations.length);
  }

  private double total(int quantity) {
    return Arrays.stream(sums[quantity]).sum();
  }

  private double critical(int groups) {
    if (groups != criticalGroups) {
      criticalGroups = groups;
      critical = CriticalValues.student(confidence, groups - 1);
    }
    return critical;
  }
}

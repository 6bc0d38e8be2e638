package org.quadrille.sensitivity.pattern;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.statistics.GroupedMeans;

/**
 * The means of some terms over a design's units, less the units in which a term is not a number.
 */
public final class UnitMeans {
  private final GroupedMeans means;

  /** Starts with no unit. */
  public UnitMeans(Layout layout, int terms, double confidence) {
    this.means = new GroupedMeans(layout, terms, confidence);
  }

  /** The group of each unit of a block. */
  public static int[] groups(Block block, int runsPerUnit) {
    int[] groups = new int[block.size() / runsPerUnit];
    Arrays.setAll(groups, unit -> block.groups()[unit * runsPerUnit]);
    return groups;
  }

  /** Adds units, with {@code terms[term][unit]}, which it may overwrite. */
  public void add(int[] groups, double[][] terms) {
    double sum = 0;
    for (double[] term : terms) {
      for (double value : term) {
        sum += value;
      }
    }
    means.add(Double.isNaN(sum) ? dropFailed(groups, terms) : groups, terms);
  }

  /** A function of the terms' means, with its interval; undefined unless that is a number. */
  public Estimate estimate(ToDoubleFunction<double[]> function) {
    Estimate estimate = means.estimate(function);
    if (!estimate.isDefined()) {
      return Estimate.UNDEFINED;
    }
    return estimate.hasInterval() ? estimate : Estimate.withoutInterval(estimate.value());
  }

  /** The number of units that count. */
  public long count() {
    return means.count();
  }

  private static int[] dropFailed(int[] groups, double[][] terms) {
    int[] kept = new int[groups.length];
    int count = 0;
    for (int unit = 0; unit < groups.length; unit++) {
      double sum = 0;
      for (double[] term : terms) {
        term[count] = term[unit];
        sum += term[unit];
      }
      kept[count] = groups[unit];
      count += Double.isNaN(sum) ? 0 : 1;
    }
    return Arrays.copyOf(kept, count);
  }
}

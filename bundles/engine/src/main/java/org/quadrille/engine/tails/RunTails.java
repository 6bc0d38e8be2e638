package org.quadrille.engine.tails;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.api.method.Block;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.OutputResult;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.numerics.statistics.GroupedMeans;

/** An output's runs as far as its tails need them: the first million or so, and a count of all. */
public final class RunTails {
  private static final int MOST_VALUES = 1 << 20;
  private static final int LEAST_KEPT = 1024;

  private final Layout layout;
  private final double confidence;
  private final Optional<Double> limit;
  private final Optional<GroupedMeans> aboveLimit;
  private final double[] values;
  private final int[] groups;
  private int size;

  /** Tails for one of several outputs, which share the memory. */
  public RunTails(RunSet runs, int outputs, Optional<Double> limit, double confidence) {
    this.layout = runs.layout();
    this.confidence = confidence;
    this.limit = limit;
    this.aboveLimit = limit.map(present -> new GroupedMeans(layout, 1, confidence));
    this.values =
        new double
            [runs.wholeUnits(
                Math.max(LEAST_KEPT, Math.min(MOST_VALUES, 4 * MOST_VALUES / outputs)))];
    this.groups = new int[values.length];
  }

  /** Takes in successful runs. */
  public void add(Block runs) {
    int taken = Math.min(runs.size(), values.length - size);
    System.arraycopy(runs.values(), 0, values, size, taken);
    System.arraycopy(runs.groups(), 0, groups, size, taken);
    size += taken;
    aboveLimit.ifPresent(
        counted -> counted.add(runs.groups(), Draws.above(runs.values(), limit.orElseThrow())));
  }

  /** The number of runs that are kept. */
  public int size() {
    return size;
  }

  /** The kept runs. */
  public double[] values() {
    return Arrays.copyOf(values, size);
  }

  boolean hasIntervals() {
    return layout.hasIntervals();
  }

  Draws draws() {
    return new Draws(values(), Arrays.copyOf(groups, size), layout, confidence);
  }

  Optional<OutputResult.Exceedance> exceedance() {
    return aboveLimit.map(
        counted ->
            new OutputResult.Exceedance(
                limit.orElseThrow(), Draws.probability(counted, layout, confidence)));
  }
}

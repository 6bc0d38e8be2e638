package org.quadrille.engine.tails;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Some values by their rank. Only a few are asked for, so they are selected and never sorted. */
final class OrderStatistics {
  private static final int KEPT_PIVOTS = (1 << 12) - 1;

  private final KthSelector selector = new KthSelector();
  private final int[] pivots = new int[KEPT_PIVOTS];
  private final double[] work;

  OrderStatistics(double[] values) {
    work = values.clone();
    Arrays.fill(pivots, -1);
  }

  /** The value that has so many before it in rising order. */
  double at(int rank) {
    return selector.select(work, pivots, rank);
  }
}

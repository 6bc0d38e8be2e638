package org.quadrille.numerics.integration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * An input's Shapley effect is the variance that it explains beyond the inputs before it, averaged
 * over all orders (Song, Nelson and Staum, "Shapley effects for global sensitivity analysis").
 */
record ShapleyEffects(int dimension) {
  /** Up to this many inputs every subset is visited; past it, orders are sampled. */
  private static final int FEW_INPUTS = 10;

  /** At how many points the function is evaluated for each pair of draws. */
  int evaluations() {
    return isExhaustive() ? 1 << dimension : 2 * dimension;
  }

  /** Each block has an order of its own, so sampling takes small blocks. */
  int block() {
    return isExhaustive() ? 256 : 64;
  }

  /** Each input's variance in one block, and last their sum. */
  double[] of(PickFreeze block, long seed) {
    double[] effects = isExhaustive() ? overSubsets(block) : overOneOrder(block, seed);
    effects[dimension] = Vectors.sum(effects);
    return effects;
  }

  private boolean isExhaustive() {
    return dimension <= FEW_INPUTS;
  }

  private double[] overSubsets(PickFreeze block) {
    double[] left = new double[1 << dimension];
    Arrays.setAll(left, mask -> block.unexplainedBy(BitSet.valueOf(new long[] {mask})));
    double[] weights = new double[dimension];
    Arrays.setAll(
        weights,
        size -> 1.0 / (dimension * CombinatoricsUtils.binomialCoefficient(dimension - 1, size)));
    double[] effects = new double[dimension + 1];
    for (int mask = 0; mask < left.length; mask++) {
      for (int j = 0; j < dimension; j++) {
        if ((mask >> j & 1) == 0) {
          effects[j] += weights[Integer.bitCount(mask)] * (left[mask] - left[mask | 1 << j]);
        }
      }
    }
    return effects;
  }

  /** An order and its reverse, which together share every interaction of two inputs exactly. */
  private double[] overOneOrder(PickFreeze block, long seed) {
    int[] order = Seeds.permutation(dimension, seed);
    double[] effects = new double[dimension + 1];
    int[] reversed = IntStream.range(0, dimension).map(k -> order[dimension - 1 - k]).toArray();
    for (int[] inputs : List.of(order, reversed)) {
      PickFreeze ordered = block.along(inputs);
      BitSet before = new BitSet();
      double left = ordered.unexplainedBy(before);
      for (int input : inputs) {
        before.set(input);
        double now = ordered.unexplainedBy(before);
        effects[input] += (left - now) / 2;
        left = now;
      }
    }
    return effects;
  }
}

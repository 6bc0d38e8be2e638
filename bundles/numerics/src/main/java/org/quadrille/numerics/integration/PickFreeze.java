package org.quadrille.numerics.integration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.numerics.linear.Vectors;

/**
 * A function's variances over one block of paired draws a and b. With yᵤ its value where the inputs
 * u are a's and the others are drawn anew, E[yₐ(yᵤ − y_b)] is the closed variance of u, and ½E(yₐ −
 * y₋ᵤ)² its total one, whatever the dependence (Kucherenko, Tarantola and Annoni, "Estimation of
 * global sensitivity indices for models with dependent variables").
 *
 * <p>Where u is independent of the rest, y₋ᵤ also agrees with b on u. The same values then give the
 * sharper, symmetric estimators of an {@link Exchange}.
 */
final class PickFreeze {
  private final JointDistribution.Pair pair;
  private final Function<double[][], double[]> function;
  private final int dimension;
  private final List<BitSet> blocks;
  private final Map<BitSet, double[]> known = new HashMap<>();

  /** The function should have a mean near 0, and the unit points have a's coordinates first. */
  PickFreeze(JointDistribution joint, Function<double[][], double[]> function, double[][] unit) {
    this(
        joint.pair(
            Arrays.copyOf(unit, unit.length / 2),
            Arrays.copyOfRange(unit, unit.length / 2, unit.length)),
        function,
        joint.dimension(),
        joint.blocks().stream().filter(block -> block.size() > 1).map(PickFreeze::setOf).toList());
  }

  private PickFreeze(
      JointDistribution.Pair pair,
      Function<double[][], double[]> function,
      int dimension,
      List<BitSet> blocks) {
    this.pair = pair;
    this.function = function;
    this.dimension = dimension;
    this.blocks = blocks;
  }

  /** The same for {@link #unexplainedBy} the first inputs of one order. */
  PickFreeze along(int[] order) {
    return blocks.isEmpty() ? this : new PickFreeze(pair.along(order), function, dimension, blocks);
  }

  static BitSet setOf(List<Integer> inputs) {
    BitSet set = new BitSet();
    inputs.forEach(set::set);
    return set;
  }

  /** A share's variance, and an estimate of the whole variance whose error is like it. */
  double[] partAndWhole(VarianceShares.Share share) {
    BitSet set = setOf(share.inputs());
    if (share.kind() == VarianceShares.Kind.INTERACTION) {
      return new double[] {Vectors.mean(interaction(share.inputs())), unexplainedBy(new BitSet())};
    }
    boolean isClosed = share.kind() == VarianceShares.Kind.CLOSED;
    double whole;
    if (isSeparate(set)) {
      whole = (halfSquare(a(), b()) + halfSquare(at(set), at(others(set)))) / 2;
    } else {
      whole =
          isClosed ? Vectors.dot(a(), Vectors.minus(a(), b())) / a().length : halfSquare(a(), b());
    }
    return new double[] {isClosed ? Vectors.mean(closed(set)) : unexplainedBy(others(set)), whole};
  }

  /** E Var[y given these inputs], by Jansen's estimator. */
  double unexplainedBy(BitSet set) {
    return isSeparate(set) ? Vectors.mean(exchange(others(set)).total()) : halfSquare(a(), at(set));
  }

  private double[] closed(BitSet set) {
    return isSeparate(set)
        ? exchange(set).closed()
        : Vectors.product(a(), Vectors.minus(at(set), b()));
  }

  private double[] interaction(List<Integer> inputs) {
    List<BitSet> singles = inputs.stream().map(input -> setOf(List.of(input))).toList();
    return singles.size() == 2 && singles.stream().allMatch(this::isSeparate)
        ? exchange(singles.get(0)).interaction(exchange(singles.get(1)))
        : Exchange.interaction(inputs, part -> closed(setOf(part)));
  }

  private Exchange exchange(BitSet set) {
    return new Exchange(Vectors.minus(at(others(set)), a()), Vectors.minus(at(set), b()));
  }

  private static double halfSquare(double[] one, double[] other) {
    double[] change = Vectors.minus(one, other);
    return Vectors.dot(change, change) / (2 * change.length);
  }

  /** Whether these inputs are independent of the others. */
  private boolean isSeparate(BitSet set) {
    return blocks.stream()
        .noneMatch(block -> block.intersects(set) && block.intersects(others(set)));
  }

  private BitSet others(BitSet set) {
    BitSet others = (BitSet) set.clone();
    others.flip(0, dimension);
    return others;
  }

  private double[] a() {
    return at(others(new BitSet()));
  }

  private double[] b() {
    return at(new BitSet());
  }

  private double[] at(BitSet kept) {
    return known.computeIfAbsent((BitSet) kept.clone(), set -> function.apply(pair.keeping(set)));
  }
}

package org.quadrille.numerics.joint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.integration.JointDistribution;
import org.quadrille.numerics.integration.Quantiles;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * Inputs that a copula joins. To draw some given the others, the given ones go first in
 * Rosenblatt's transform.
 */
public final class CopulaBlock implements DependentBlock {
  /** The copulas that are remembered have this many parameters in all. */
  private static final int MOST_REMEMBERED = 1 << 24;

  /** Past this many tied inputs times the square of all, {@link TiedScores} would take minutes. */
  private static final int MOST_TIED_WORK = 4000;

  private final List<Integer> inputs;
  private final List<Marginal> marginals;
  private final List<UnaryOperator<double[]>> tables;
  private final BitSet tied = new BitSet();
  private final BitSet ignored = new BitSet();
  private final double[][] parameters;
  private final Function<double[][], CopulaFamily.Copula> family;
  private final Map<BitSet, CopulaFamily.Copula> reordered = new ConcurrentHashMap<>();

  /** The block of these inputs, under the copula that a family makes of the parameters. */
  public CopulaBlock(
      List<Integer> inputs,
      List<Marginal> marginals,
      double[][] parameters,
      Function<double[][], CopulaFamily.Copula> family) {
    this.inputs = inputs;
    this.marginals = marginals;
    this.tables = Quantiles.atScores(marginals);
    this.parameters = parameters;
    this.family = family;
    IntStream.range(0, inputs.size())
        .filter(member -> TiedScores.matter(marginals.get(member)))
        .forEach(tied::set);
    if (tied.cardinality() * inputs.size() * inputs.size() > MOST_TIED_WORK) {
      ignored.or(tied);
      tied.clear();
    }
  }

  /**
   * The factor by which the odds of a share may be off, where the block is too large to tell a
   * discrete value from its normal score. Otherwise it is 1. The share shrinks with what the value
   * tells, and the rest grows, so that counts twice.
   */
  public double doubtOfTies() {
    return ignored.stream()
        .mapToObj(marginals::get)
        .distinct()
        .mapToDouble(marginal -> Math.pow(TiedScores.told(marginal), -2))
        .reduce(1, Math::max);
  }

  @Override
  public List<Integer> inputs() {
    return inputs;
  }

  /** The copula, in the inputs' own order. */
  public CopulaFamily.Copula copula() {
    return copula(new BitSet());
  }

  @Override
  public double[][] points(double[][] unit) {
    return values(scores(unit), order(new BitSet()), 0);
  }

  @Override
  public double[][] given(int member, double value, double[][] unit) {
    BitSet kept = new BitSet();
    kept.set(member);
    double[][] others = scores(unit);
    double[][] fixed = others.clone();
    fixed[member] = Vectors.filled(unit[0].length, marginals.get(member).score(value));
    double[][] points = keeping(kept, withRanges(fixed), others);
    points[member] = Vectors.filled(unit[0].length, value);
    return points;
  }

  @Override
  public JointDistribution.Pair pair(double[][] a, double[][] b) {
    TiedScores first = withRanges(scores(a));
    double[][] second = scores(b);
    return new JointDistribution.Pair() {
      @Override
      public double[][] keeping(BitSet kept) {
        return CopulaBlock.this.keeping(kept, first, second);
      }

      @Override
      public JointDistribution.Pair along(int[] order) {
        return tied.isEmpty() ? inOrder(order, copula(order), first.scores(), second) : this;
      }
    };
  }

  private TiedScores withRanges(double[][] scores) {
    double[][][] ranges = new double[scores.length][0][];
    for (int member : tied.stream().toArray()) {
      double[] values = tables.get(member).apply(scores[member]);
      ranges[member] = TiedScores.range(marginals.get(member), values, scores[member]);
    }
    return new TiedScores(scores, ranges);
  }

  private double[][] keeping(BitSet kept, TiedScores a, double[][] b) {
    int[] order = order(kept);
    CopulaFamily.Copula copula = copula(kept);
    double[][] scores =
        kept.intersects(tied)
            ? a.redrawn(kept, order, copula.decorrelate(pick(b, order)), this::copula)
            : a.scores();
    return inOrder(order, copula, scores, b).keeping(kept);
  }

  /**
   * Draws that agree with a in the first inputs of an order, and elsewhere have what b adds to its
   * own first ones. The kept inputs' columns are left empty.
   */
  private JointDistribution.Pair inOrder(
      int[] order, CopulaFamily.Copula copula, double[][] a, double[][] b) {
    double[][] ofA = copula.decorrelate(pick(a, order));
    double[][] ofB = copula.decorrelate(pick(b, order));
    return kept -> {
      double[][] independent = ofB.clone();
      System.arraycopy(ofA, 0, independent, 0, kept.cardinality());
      return values(copula.correlate(independent), order, kept.cardinality());
    };
  }

  private CopulaFamily.Copula copula(BitSet first) {
    CopulaFamily.Copula copula = reordered.get(first);
    if (copula == null) {
      copula = copula(order(first));
      if (reordered.size() < MOST_REMEMBERED / inputs.size() / inputs.size()) {
        reordered.put((BitSet) first.clone(), copula);
      }
    }
    return copula;
  }

  private CopulaFamily.Copula copula(int[] order) {
    return family.apply(Matrices.pick(pick(parameters, order), order));
  }

  static double[][] pick(double[][] columns, int[] order) {
    return Arrays.stream(order).mapToObj(member -> columns[member]).toArray(double[][]::new);
  }

  private int[] order(BitSet first) {
    return IntStream.concat(
            first.stream(), IntStream.range(0, inputs.size()).filter(member -> !first.get(member)))
        .toArray();
  }

  private double[][] scores(double[][] unit) {
    return copula().correlate(StandardNormal.quantiles(unit));
  }

  /** The values of the inputs from a place in an order on, whose scores stand in that order. */
  private double[][] values(double[][] scores, int[] order, int from) {
    double[][] values = new double[scores.length][0];
    for (int k = from; k < order.length; k++) {
      values[order[k]] = tables.get(order[k]).apply(scores[k]);
    }
    return values;
  }
}

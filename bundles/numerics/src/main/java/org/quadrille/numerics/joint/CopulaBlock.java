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
import org.quadrille.numerics.linear.Vectors;

/**
 * Inputs that a copula joins. To draw some given the others, the given ones go first in
 * Rosenblatt's transform.
 */
public final class CopulaBlock implements DependentBlock {
  private static final int MOST_REMEMBERED = 1024;

  private final List<Integer> inputs;
  private final List<Marginal> marginals;
  private final List<UnaryOperator<double[]>> tables;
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
    this.tables = marginals.stream().map(Quantiles::atScores).toList();
    this.parameters = parameters;
    this.family = family;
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
    return values(scores(unit));
  }

  @Override
  public double[][] given(int member, double value, double[][] unit) {
    BitSet kept = new BitSet();
    kept.set(member);
    double[][] others = scores(unit);
    double[][] fixed = others.clone();
    fixed[member] = Vectors.filled(unit[0].length, marginals.get(member).score(value));
    double[][] points = values(mixed(kept, fixed, others));
    Arrays.fill(points[member], value);
    return points;
  }

  @Override
  public JointDistribution.Pair pair(double[][] a, double[][] b) {
    double[][] first = scores(a);
    double[][] second = scores(b);
    return kept -> values(mixed(kept, first, second));
  }

  /**
   * Scores that agree with a's where they are kept, and have what b adds to its own kept ones
   * elsewhere.
   */
  private double[][] mixed(BitSet kept, double[][] a, double[][] b) {
    int[] order = order(kept);
    CopulaFamily.Copula copula = copula(kept);
    double[][] independent = copula.decorrelate(inOrder(b, order));
    System.arraycopy(copula.decorrelate(inOrder(a, order)), 0, independent, 0, kept.cardinality());
    double[][] dependent = copula.correlate(independent);
    double[][] scores = new double[order.length][];
    IntStream.range(0, order.length).forEach(k -> scores[order[k]] = dependent[k]);
    return scores;
  }

  private CopulaFamily.Copula copula(BitSet first) {
    CopulaFamily.Copula copula = reordered.get(first);
    if (copula == null) {
      int[] order = order(first);
      copula =
          family.apply(
              Arrays.stream(order)
                  .mapToObj(row -> Vectors.pick(parameters[row], order))
                  .toArray(double[][]::new));
      if (reordered.size() < MOST_REMEMBERED) {
        reordered.put((BitSet) first.clone(), copula);
      }
    }
    return copula;
  }

  private static double[][] inOrder(double[][] columns, int[] order) {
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

  private double[][] values(double[][] scores) {
    double[][] values = new double[scores.length][];
    Arrays.setAll(values, member -> tables.get(member).apply(scores[member]));
    return values;
  }
}

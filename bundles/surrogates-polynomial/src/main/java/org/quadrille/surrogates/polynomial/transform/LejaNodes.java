package org.quadrille.surrogates.polynomial.transform;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Axis;
import org.quadrille.surrogates.polynomial.expansion.Bases;

/**
 * A sequence of values of one input at which its basis interpolates stably: weighted Leja points
 * (Narayan and Jakeman, "Adaptive Leja sparse grid constructions for stochastic collocation and
 * high-dimensional approximation"), found by elimination with pivoting, which works for any basis.
 *
 * <p>Newton's function k is the basis function k less earlier ones, so that it is 0 at the nodes
 * before the node k.
 *
 * @param atNodes {@code [node][k]}: Newton's function k at a node, for k up to that node
 * @param inBasis {@code [k][degree]}: Newton's function k in the orthonormal basis
 */
record LejaNodes(double[] nodes, double[][] atNodes, double[][] inBasis) {
  /** Off the centre, where a symmetric model would hide its interactions. */
  private static final double FIRST_PROBABILITY = 0.46;

  static LejaNodes of(Bases bases, int input, int degree) {
    Axis axis = bases.axis(input);
    Marginal marginal = axis.marginal();
    double[] grid = Arrays.stream(axis.sketchRule().nodes()).distinct().toArray();
    double[][] newton = bases.basis(input, degree).evaluate(grid);
    double first = marginal.quantile(FIRST_PROBABILITY);
    // A density without bound at one end must not draw every node there.
    double cap = marginal.density(first);
    double[] weights =
        Arrays.stream(grid).map(x -> Math.sqrt(Math.min(cap, marginal.density(x)))).toArray();
    int size = Math.min(newton.length, grid.length);
    double[][] inBasis = new double[size][size];
    Arrays.setAll(
        inBasis, k -> IntStream.range(0, size).mapToDouble(m -> m == k ? 1 : 0).toArray());
    int[] chosen = new int[size];
    for (int k = 0; k < size; k++) {
      double[] function = newton[k];
      chosen[k] =
          k == 0
              ? largest(grid.length, i -> -Math.abs(grid[i] - first))
              : largest(grid.length, i -> weights[i] * Math.abs(function[i]));
      for (int later = k + 1; later < size; later++) {
        double multiple = -newton[later][chosen[k]] / function[chosen[k]];
        Vectors.addScaled(newton[later], multiple, function);
        Vectors.addScaled(inBasis[later], multiple, inBasis[k]);
      }
    }
    double[][] atNodes = new double[size][];
    Arrays.setAll(
        atNodes, l -> IntStream.rangeClosed(0, l).mapToDouble(k -> newton[k][chosen[l]]).toArray());
    return new LejaNodes(Vectors.pick(grid, chosen), atNodes, inBasis);
  }

  private static int largest(int count, IntToDoubleFunction score) {
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = score.applyAsDouble(i) > score.applyAsDouble(best) ? i : best;
    }
    return best;
  }
}

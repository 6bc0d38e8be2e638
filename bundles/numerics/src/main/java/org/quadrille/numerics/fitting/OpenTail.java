package org.quadrille.numerics.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * The outer bins of one side under a generalised Pareto distribution, which nearly every tail tends
 * to (Pickands, "Statistical inference using extreme order statistics").
 *
 * @param edges from the threshold outwards
 * @param counts past each edge, up to the next
 */
record OpenTail(double[] edges, double[] counts) {
  /** The shape's prior reaches from a clear bound, at -0.5, to a variance that is barely finite. */
  private static final double SHAPE_SD = 0.25;

  /**
   * The tail that holds the outer n^(2/3) values, the usual balance of bias and scatter.
   *
   * @param edges those of a whole histogram, towards this side
   * @param counts past each of them
   * @param most the most closed bins that it may take
   */
  static OpenTail of(double[] edges, double[] counts, double count, int most) {
    double wanted = StrictMath.pow(count, 2.0 / 3);
    int from = edges.length - 2;
    double held = counts[from];
    while (from > edges.length - 1 - most && held + counts[from - 1] / 2 < wanted) {
      held += counts[--from];
    }
    return new OpenTail(
        Arrays.copyOfRange(edges, from, edges.length),
        Arrays.copyOfRange(counts, from, edges.length));
  }

  /** By how much its deviance falls from that of a distribution's share past each value. */
  double gain(DoubleUnaryOperator beyond) {
    double all = beyond.applyAsDouble(edges[0]);
    return deviance(edge -> beyond.applyAsDouble(edge) / all) - deviance(mode());
  }

  /**
   * Each draw gives the value that a share of the tail passes. For positive values, half of them
   * are Pareto in the logarithm, since nothing tells which scale is the quantity's own.
   */
  List<DoubleUnaryOperator> draw(int draws, RandomGenerator random) {
    int logarithmic = Arrays.stream(edges).allMatch(edge -> edge > 0) ? draws / 2 : 0;
    List<DoubleUnaryOperator> all = onAxis(draws - logarithmic, random);
    new OpenTail(Arrays.stream(edges).map(StrictMath::log).toArray(), counts)
        .onAxis(logarithmic, random)
        .forEach(
            tail ->
                all.add(
                    share ->
                        StrictMath.exp(
                            Math.min(50 + StrictMath.log(edges[0]), tail.applyAsDouble(share)))));
    return all;
  }

  private List<DoubleUnaryOperator> onAxis(int draws, RandomGenerator random) {
    List<DoubleUnaryOperator> all = new ArrayList<>();
    for (double[] at :
        Posterior.chain(this::deviance, mode(), 1 + Arrays.stream(counts).sum(), draws, random)) {
      all.add(
          share -> edges[0] + scale(at) * StrictMath.expm1(-at[1] * StrictMath.log(share)) / at[1]);
    }
    return all;
  }

  private double[] mode() {
    return Family.minimum(this::deviance, new double[] {-1, 0.11}, 1e-3);
  }

  private double scale(double[] at) {
    return (edges[edges.length - 1] - edges[0]) * StrictMath.exp(at[0]);
  }

  /** With the prior, at the logarithm of the scale and the shape. */
  private double deviance(double[] at) {
    return StrictMath.pow(at[1] / SHAPE_SD, 2)
        + StrictMath.pow((at[0] + 1) / Posterior.PRIOR, 2)
        + deviance(
            edge ->
                StrictMath.pow(Math.max(0, 1 + at[1] * (edge - edges[0]) / scale(at)), -1 / at[1]));
  }

  private double deviance(DoubleUnaryOperator survival) {
    double[] beyond = Arrays.copyOf(Arrays.stream(edges).map(survival).toArray(), edges.length + 1);
    return IntStream.range(0, edges.length)
        .mapToDouble(
            i ->
                -2
                    * counts[i]
                    * StrictMath.log(
                        beyond[i] - beyond[i + 1] > 1e-300 ? beyond[i] - beyond[i + 1] : 1e-300))
        .sum();
  }
}

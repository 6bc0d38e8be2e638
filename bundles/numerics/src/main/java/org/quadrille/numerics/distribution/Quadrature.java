package org.quadrille.numerics.distribution;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Points and weights that stand in for a distribution. The weights are positive and sum to 1.
 *
 * @param nodes in rising order
 */
public record Quadrature(double[] nodes, double[] weights) {
  /** A normal density underflows soon after this. */
  private static final double LAST_SCORE = 37;

  /** The mean of a function of the input. */
  public double integrate(DoubleUnaryOperator function) {
    return IntStream.range(0, nodes.length)
        .mapToDouble(i -> weights[i] * function.applyAsDouble(nodes[i]))
        .sum();
  }

  /** The mean of the nodes. */
  public double mean() {
    double origin = integrate(x -> x);
    return origin + integrate(x -> x - origin);
  }

  /** The variance of the nodes. */
  public double variance() {
    double mean = mean();
    return integrate(x -> (x - mean) * (x - mean));
  }

  /**
   * The trapezoidal rule in z, where x is the quantile of Φ(z). The integrand is then analytic
   * between kinks, whatever the density does at its ends, so the error falls exponentially.
   */
  static Quadrature overNormalScores(Marginal distribution, int degree) {
    double[] kinks = distribution.kinks();
    DoubleStream.Builder nodes = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    double step = 3.0 / (degree + 30);
    for (int k = 0; k <= kinks.length; k++) {
      double from = k == 0 ? distribution.low() : kinks[k - 1];
      double to = k == kinks.length ? distribution.high() : kinks[k];
      double mass = kinks.length == 0 ? 1 : distribution.between(from, to);
      if (mass < TruncatedMarginal.LEAST_MASS) {
        continue;
      }
      Marginal piece = TruncatedMarginal.of(distribution, from, to);
      int last = (int) (reach(piece, piece.high(), degree) / step);
      for (int i = -(int) (reach(piece, piece.low(), degree) / step); i <= last; i++) {
        double tail = StandardNormal.cdf(-Math.abs(i) * step);
        double x = i <= 0 ? piece.quantile(tail) : piece.upperQuantile(tail);
        double weight = mass * step * StandardNormal.density(i * step);
        if (Double.isFinite(x) && weight > 0) {
          nodes.add(x);
          weights.add(weight);
        }
      }
    }
    return normalised(nodes.build().toArray(), weights.build().toArray());
  }

  static Quadrature normalised(double[] nodes, double[] weights) {
    double total = Arrays.stream(weights).sum();
    return new Quadrature(nodes, Arrays.stream(weights).map(w -> w / total).toArray());
  }

  /** Towards a near end, no polynomial outgrows Hermite's; a far end is as good as none. */
  private static double reach(Marginal distribution, double end, int degree) {
    double spread = distribution.quantile(0.75) - distribution.quantile(0.25);
    boolean near = Math.abs(end - distribution.quantile(0.5)) <= 2 * spread;
    return near ? Math.min(LAST_SCORE, 9 + Math.sqrt(2.0 * degree)) : LAST_SCORE;
  }
}

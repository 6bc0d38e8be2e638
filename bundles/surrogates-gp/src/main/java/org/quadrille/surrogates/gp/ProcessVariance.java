package org.quadrille.surrogates.gp;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.method.Setup;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.surrogates.gp.integration.Axis;
import org.quadrille.surrogates.gp.regression.Metric;

/** The variance of a fit, on points of its own. */
final class ProcessVariance {
  private ProcessVariance() {}

  /**
   * Without pick-freeze more points are affordable, and a Gaussian subspace needs its own axes
   * only.
   */
  static Moment of(Setup setup, ProcessPredictor fit) {
    Metric metric = fit.metric();
    boolean isOwnSpace = metric.isReduced() && fit.space().isGaussian();
    List<Axis> axes = fit.space().axes().subList(0, isOwnSpace ? metric.rank() : setup.dimension());
    double work = fit.sum().weights().length + 5.0 * axes.size();
    IntegrationPoints sample =
        IntegrationPoints.of(
            setup, axes, IntegrationPoints.affordable(2e7 / setup.outputs(), work, 1 << 17));
    double[][] x = sample.x();
    double[] weights = isOwnSpace ? widen(x) : Vectors.filled(sample.size(), 1);
    double[] values = fit.sum().at(isOwnSpace ? metric.scaled(x) : metric.embed(x));
    double[] weighted = Vectors.product(weights, values);
    return sample.estimate(
        means -> Math.max(0, means[2] / means[0] - Math.pow(means[1] / means[0], 2)),
        weights,
        weighted,
        Vectors.product(weighted, values));
  }

  /**
   * Spreads normal points out, since much of a variance may lie in the tails, and gives their
   * weights.
   */
  private static double[] widen(double[][] x) {
    double spread = 1 + 1.0 / x.length;
    double[] squares = new double[x[0].length];
    for (double[] axis : x) {
      Vectors.addScaled(squares, 1, Vectors.product(axis, axis));
      Vectors.scale(axis, spread);
    }
    return Arrays.stream(squares)
        .map(square -> Math.exp((1 - spread * spread) * square / 2))
        .toArray();
  }
}

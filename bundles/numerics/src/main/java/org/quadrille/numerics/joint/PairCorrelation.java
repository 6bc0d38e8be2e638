package org.quadrille.numerics.joint;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.integration.Quantiles;
import org.quadrille.numerics.linear.Vectors;

/**
 * The correlation of two inputs as a function of their copula's parameter, and its inverse: Nataf's
 * correction, for any copula. The double integral is the trapezoidal rule in the normal scores.
 */
public record PairCorrelation(
    Function<double[][], CopulaFamily.Copula> family,
    UnaryOperator<double[]> one,
    UnaryOperator<double[]> other,
    double[][] grid,
    double[] weights) {
  /** The largest parameter, which keeps a pair's matrix positive definite. */
  public static final double MOST = 0.9999;

  private static final double REACH = 7.5;
  private static final double SMOOTH_STEP = 0.3;
  private static final double DISCRETE_STEP = 0.03;

  /** Pearson's correlation of two inputs that are given at normal scores. */
  public static PairCorrelation of(
      Function<double[][], CopulaFamily.Copula> family,
      UnaryOperator<double[]> one,
      UnaryOperator<double[]> other,
      boolean discrete) {
    double step = discrete ? DISCRETE_STEP : SMOOTH_STEP;
    int side = 2 * (int) (REACH / step);
    double[] nodes =
        IntStream.range(0, side).mapToDouble(k -> (k + 0.5 - side / 2.0) * step).toArray();
    double[] masses = Arrays.stream(nodes).map(z -> step * StandardNormal.density(z)).toArray();
    int[] cells =
        IntStream.range(0, side * side)
            .filter(
                cell ->
                    Math.pow(nodes[cell / side], 2) + Math.pow(nodes[cell % side], 2)
                        < REACH * REACH)
            .toArray();
    return new PairCorrelation(
        family,
        one,
        other,
        new double[][] {
          Arrays.stream(cells).mapToDouble(cell -> nodes[cell / side]).toArray(),
          Arrays.stream(cells).mapToDouble(cell -> nodes[cell % side]).toArray()
        },
        Arrays.stream(cells)
            .mapToDouble(cell -> masses[cell / side] * masses[cell % side])
            .toArray());
  }

  /** An input's rank at normal scores; equal values share the middle one. */
  public static UnaryOperator<double[]> ranks(Marginal marginal) {
    if (!marginal.hasTies()) {
      return Quantiles.atScores(Marginal.of(new Distribution.Uniform(0, 1)));
    }
    UnaryOperator<double[]> values = Quantiles.atScores(marginal);
    return scores ->
        Arrays.stream(values.apply(scores))
            .map(x -> marginal.cdf(x) - marginal.mass(x) / 2)
            .toArray();
  }

  /** The correlation under a parameter. */
  public double at(double parameter) {
    double[][] scores =
        family.apply(new double[][] {{1, parameter}, {parameter, 1}}).correlate(grid);
    double[] x = centred(one.apply(scores[0]));
    double[] y = centred(other.apply(scores[1]));
    return mean(x, y) / Math.sqrt(mean(x, x) * mean(y, y));
  }

  /** The parameter that gives a correlation, unless these inputs cannot attain it. */
  public OptionalDouble parameterOf(double correlation) {
    if (!(at(-MOST) <= correlation && correlation <= at(MOST))) {
      return OptionalDouble.empty();
    }
    double parameter =
        new BrentSolver(1e-8)
            .solve(
                200,
                rho -> at(rho) - correlation,
                -MOST,
                MOST,
                Math.max(-0.999, Math.min(0.999, correlation)));
    // Rounded, so that a better rule in a later release still gives the stored points.
    return OptionalDouble.of(Math.rint(parameter * 1e6) / 1e6);
  }

  private double[] centred(double[] values) {
    double[] ones = Vectors.filled(values.length, 1);
    double mean = mean(values, ones) / mean(ones, ones);
    return Arrays.stream(values).map(x -> x - mean).toArray();
  }

  private double mean(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += weights[i] * x[i] * y[i];
    }
    return sum;
  }
}

package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/** Finds the parameters whose priors keep the model from the data. */
final class PriorConflict {
  /** A truth that was drawn from the prior passes this score once in two thousand times. */
  private static final double FAR = 3.5;

  private PriorConflict() {}

  /** Those that lie far out in their priors, or that a far better fit would take beyond them. */
  static List<Integer> of(Posterior posterior) {
    Priors priors = posterior.problem().priors();
    Optional<double[]> free = unconstrained(posterior);
    List<Integer> beyond = new ArrayList<>();
    for (int j = 0; j < priors.count(); j++) {
      Marginal prior = priors.marginal(j);
      double[] sorted = DoubleStream.of(posterior.column(j)).sorted().toArray();
      double median = Math.abs(prior.score(Draws.at(sorted, 0.5)));
      boolean isPulled =
          free.isPresent() && !prior.isDiscrete() && Math.abs(prior.score(free.get()[j])) > FAR;
      if (median > (isPulled ? 1 : FAR)) {
        beyond.add(j);
      }
    }
    return beyond;
  }

  /**
   * The values after a step of Gauss and Newton that ignores the prior, if it gains more than
   * chance would. The slopes are those of a regression on the draws, which no kink or bound
   * disturbs.
   */
  private static Optional<double[]> unconstrained(Posterior posterior) {
    int d = posterior.best().length;
    int n = posterior.residuals().length;
    int count = Math.min(400, posterior.affordable(n));
    double[] sds = new double[d];
    Arrays.setAll(sds, j -> Math.max(Double.MIN_NORMAL, Draws.deviation(posterior.column(j))));
    double[][] draws = new double[count][d];
    for (int i = 0; i < count; i++) {
      double[] off = Vectors.minus(posterior.values()[i], posterior.best());
      Arrays.setAll(draws[i], j -> off[j] / sds[j]);
    }
    Ellipsoid shape = Ellipsoid.of(draws);
    UnaryOperator<double[]> whitening = posterior.likelihood().whitening(posterior.residuals());
    double[][] slopes = new double[d][n];
    for (int i = 0; i < count; i++) {
      double[] change =
          Vectors.minus(
              posterior.model().at(posterior.points()[i]).residuals(), posterior.residuals());
      double[] white = shape.whiten(draws[i]);
      IntStream.range(0, d).forEach(j -> Vectors.addScaled(slopes[j], white[j] / count, change));
    }
    Arrays.setAll(slopes, j -> whitening.apply(slopes[j]));
    double[] residuals = whitening.apply(posterior.residuals());
    double[][] normal = Matrices.gram(Matrices.transpose(slopes), Workers.SERIAL);
    Matrices.addToDiagonal(normal, 1e-9);
    double[] pull = Matrices.multiply(slopes, residuals);
    double squares = Vectors.dot(residuals, residuals);
    return Cholesky.of(normal, Workers.SERIAL)
        .map(factor -> factor.solve(pull))
        .filter(
            step -> gain(posterior, Vectors.dot(step, pull), squares) > Problem.chiSquare(d, FAR))
        .map(step -> Vectors.product(sds, Vectors.minus(shape.point(step), shape.centre())))
        .map(change -> Vectors.minus(posterior.best(), change));
  }

  /** Twice the gain in log-likelihood, which is χ² if the prior is no hindrance. */
  private static double gain(Posterior posterior, double explained, double squares) {
    double degrees = Math.max(0, posterior.residuals().length - posterior.best().length / 2.0 - 1);
    return posterior.problem().likelihood().noises().stream()
            .allMatch(noise -> noise.size() instanceof NoiseSize.Stated)
        ? explained
        : -degrees * Math.log(Math.max(1e-12, 1 - explained / squares));
  }
}

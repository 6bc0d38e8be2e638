package org.quadrille.calibration;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.optimize.Lbfgs;
import org.quadrille.numerics.optimize.Objective;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Equally weighted draws. They come from independent samplers in turn, whose spread tells the
 * error.
 *
 * @param best the values with the highest density, and {@code residuals} are theirs
 * @param logEvidences each sampler's
 */
record Posterior(
    Problem problem,
    Response model,
    Likelihood likelihood,
    double[][] points,
    double[][] values,
    double[] best,
    double[] residuals,
    double[] logEvidences) {

  static final int SAMPLERS = 8;
  private static final int PARTICLES = 250;

  /** Each sampler's particles are taken so many times, with moves in between. */
  private static final int TAKES = 2;

  private static final int SURVEYED = 1000;

  /** The samplers start from a survey with the likelihood to this power, which covers the tails. */
  private static final double WIDENING = 0.6;

  /** The step of a central difference, in standard deviations of the posterior. */
  private static final double STEP = 1e-4;

  private static final Lbfgs POLISH = new Lbfgs(20, 200, 300, 1e-15);

  /**
   * Samples the posterior.
   *
   * @param good points from which to look for modes
   */
  static Posterior of(Problem problem, Response model, Likelihood likelihood, List<double[]> good) {
    long seed = problem.seed(Long.MAX_VALUE);
    Density density = Density.posterior(problem.priors(), model, likelihood, 1);
    Density wide = Density.posterior(problem.priors(), model, likelihood, WIDENING);
    Mixture start = Survey.of(problem, wide, good, SURVEYED, seed).mixture(seed);
    double[][] points = new double[SAMPLERS * PARTICLES * TAKES][];
    double[] logEvidences = new double[SAMPLERS];
    int[] order = Seeds.permutation(PARTICLES, seed);
    Workers workers = problem.workers();
    workers.forEach(
        SAMPLERS,
        sampler -> {
          Particles particles =
              Particles.exact(density, start, PARTICLES, Seeds.derive(seed, 2 + sampler), workers);
          logEvidences[sampler] = particles.logEvidence();
          if (particles.all().isEmpty()) {
            throw new StudyFailedException(
                "the model fails nearly everywhere around the best fit; fix it there, or narrow the priors");
          }
          for (int take = 0; take < TAKES; take++) {
            if (take > 0) {
              particles.renew();
            }
            double[][] own = particles.points();
            for (int i = 0; i < PARTICLES; i++) {
              points[(take * PARTICLES + i) * SAMPLERS + sampler] = own[order[i]];
            }
          }
        });
    double[] best = best(problem.priors(), density, points);
    double[] residuals = model.at(best).residuals();
    return new Posterior(
        problem,
        model,
        likelihood,
        points,
        Rows.map(points, problem.priors()::values),
        problem.priors().values(best),
        residuals,
        logEvidences);
  }

  /** The peak of the density of the values themselves, so that flat priors give least squares. */
  private static double[] best(Priors priors, Density density, double[][] points) {
    Ellipsoid shape = Ellipsoid.of(points);
    ToDoubleFunction<double[]> depth =
        white -> {
          double[] point = shape.point(white);
          double height = density.at(point, null) + priors.logJacobian(point);
          return Double.isFinite(height) ? -height : Double.POSITIVE_INFINITY;
        };
    Objective objective =
        (white, gradient) -> {
          for (int j = 0; j < white.length; j++) {
            double[] axis = new double[white.length];
            axis[j] = STEP;
            double ahead = depth.applyAsDouble(Vectors.plus(white, 1, axis));
            gradient[j] = (ahead - depth.applyAsDouble(Vectors.minus(white, axis))) / (2 * STEP);
          }
          return Double.isFinite(Vectors.sum(gradient)) ? depth.applyAsDouble(white) : Double.NaN;
        };
    int from = Rows.highest(SURVEYED, i -> -depth.applyAsDouble(shape.whiten(points[i])));
    return shape.point(POLISH.minimize(objective, shape.whiten(points[from])).point());
  }

  /** A parameter's draws. */
  double[] column(int parameter) {
    return Stream.of(values).mapToDouble(row -> row[parameter]).toArray();
  }

  /**
   * How many of the first draws to use for something of a width, in whole turns of the samplers.
   */
  int affordable(long width) {
    return (int) Math.max(25, Math.min(points.length, 4_000_000 / width) / SAMPLERS) * SAMPLERS;
  }
}

package org.quadrille.surrogates.gp.learning;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.regression.Directions;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.LowRankPosterior;
import org.quadrille.surrogates.gp.regression.Metric;

/**
 * Turns a fit's subspace towards a higher likelihood, by Gauss-Newton steps in which the process
 * itself is projected out (Kaufman, "A variable projection method for solving separable nonlinear
 * least squares problems"). Each is followed by a step of the scales and the nugget.
 */
final class SubspaceAscent {
  /** Small beside the likelihood's own noise, which grows with the number of loadings. */
  private static final double NO_GAIN = 1;

  private SubspaceAscent() {}

  static Fit converge(Fit start, int mostRounds) {
    Fit fit = start;
    for (int round = 0; round < mostRounds; round++) {
      double before = fit.cost();
      fit = LikelihoodAscent.step(turn(fit));
      if (before - fit.cost() < NO_GAIN) {
        break;
      }
    }
    return fit;
  }

  private static Fit turn(Fit fit) {
    if (!(fit.posterior() instanceof LowRankPosterior posterior)
        || fit.metric().rank() == fit.runs().dimension()) {
      return fit;
    }
    double[][] jacobian = jacobian(fit, posterior);
    double[] descent = Matrices.multiplyTransposed(jacobian, posterior.duals());
    Vectors.scale(descent, 1 / posterior.variance());
    double[][] information = posterior.information(jacobian, fit.workers());
    double typical =
        IntStream.range(0, descent.length).mapToDouble(a -> information[a][a]).min().orElseThrow();
    // The first damping is the precision of a loading of a random direction.
    double damping = fit.runs().dimension();
    for (int trial = 0; trial < 3; trial++) {
      Optional<double[]> step = solve(information, damping, descent, fit.workers());
      if (step.isPresent()) {
        if (Vectors.dot(step.get(), descent) < NO_GAIN) {
          break;
        }
        Fit next = fit.with(turned(fit.metric(), step.get()), fit.nugget());
        if (next.cost() < fit.cost()) {
          return next;
        }
      }
      damping = 5 * damping + Math.abs(typical);
    }
    return fit;
  }

  /** For each run, the posterior mean's derivative by each loading, outside the subspace. */
  private static double[][] jacobian(Fit fit, LowRankPosterior posterior) {
    double[][] outside = Directions.outside(fit.metric().directions(), fit.runs().x());
    return Matrices.transpose(
        Arrays.stream(fit.metric().scaled(posterior.gradients()))
            .flatMap(slope -> Arrays.stream(outside).map(x -> Vectors.product(slope, x)))
            .toArray(double[][]::new));
  }

  private static Optional<double[]> solve(
      double[][] information, double damping, double[] descent, Workers workers) {
    double[][] damped = Matrices.copy(information);
    for (int a = 0; a < damped.length; a++) {
      damped[a][a] = damped[a][a] * (1 + 1e-9) + damping;
    }
    return Cholesky.overwriting(damped, workers).map(factor -> factor.solve(descent));
  }

  private static Metric turned(Metric metric, double[] step) {
    double[][] rows = Matrices.copy(metric.directions());
    int d = rows[0].length;
    for (int k = 0; k < rows.length; k++) {
      Vectors.addScaled(rows[k], 1, Arrays.copyOfRange(step, k * d, (k + 1) * d));
    }
    return metric.spannedBy(metric.scaled(rows));
  }
}

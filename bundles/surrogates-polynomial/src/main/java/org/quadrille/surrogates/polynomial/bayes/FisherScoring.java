package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * Finds the likeliest member of a family by Newton's steps, damped as Levenberg and Marquardt do.
 */
final class FisherScoring {
  /** A step that gains less log-likelihood than this changes no answer. */
  private static final double SMALL_GAIN = 0.5;

  /** Nor does one that lowers the error by a hundredth, unless it was damping that held it back. */
  private static final double SMALL_GAIN_PER_RUN = 0.01;

  private static final double FIRST_DAMPING = 6;
  private static final double LEAST_DAMPING = 0.03;

  /** Damping also grows with the curvature, or it would not hold a sharply known number back. */
  private static final double RELATIVE = 0.03;

  private static final int MOST_TRIES = 5;
  private static final int MOST_STEPS = 40;

  private final Likelihood likelihood;
  private final PriorFamily family;
  private Likelihood.Point here;
  private double damping = FIRST_DAMPING;

  private FisherScoring(Likelihood likelihood, Likelihood.Point start) {
    this.likelihood = likelihood;
    this.family = start.family();
    this.here = start;
  }

  /** The best point that it finds; nothing if the start itself cannot be fitted. */
  static Optional<Likelihood.Point> maximise(Likelihood likelihood, PriorFamily family) {
    return likelihood
        .at(family, family.start())
        .map(start -> new FisherScoring(likelihood, start).descend());
  }

  private Likelihood.Point descend() {
    int small = 0;
    for (int step = 0; step < MOST_STEPS && small < 2; step++) {
      double before = here.cost();
      if (!step(here.quadratic())) {
        break;
      }
      double least = damping < FIRST_DAMPING ? SMALL_GAIN_PER_RUN * here.runs().size() : 0;
      small = before - here.cost() < Math.max(SMALL_GAIN, least) ? small + 1 : 0;
    }
    return here;
  }

  private boolean step(Likelihood.Quadratic quadratic) {
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
      double[] step = dampedStep(quadratic);
      Optional<Likelihood.Point> next = moved(step, 1);
      double gain = here.cost() - next.map(Likelihood.Point::cost).orElse(Double.POSITIVE_INFINITY);
      if (gain > 0) {
        double expected =
            -Vectors.dot(step, quadratic.gradient())
                - Vectors.dot(step, Matrices.multiply(quadratic.curvature(), step)) / 2;
        // Far from the best, the average information overstates the curvature.
        if (gain > 1.2 * expected) {
          Likelihood.Point near = next.orElseThrow();
          next = moved(step, 2).filter(far -> far.cost() < near.cost()).or(() -> Optional.of(near));
        }
        here = next.orElseThrow();
        double factor = gain > 0.7 * expected ? 0.3 : gain < 0.3 * expected ? 2 : 1;
        damping = Math.max(LEAST_DAMPING, damping * factor);
        return true;
      }
      damping = Math.max(damping * 4, 0.5);
    }
    return false;
  }

  /** A number that the step would take past a bound stops there, and the rest is solved again. */
  private double[] dampedStep(Likelihood.Quadratic quadratic) {
    List<Parameter> parameters = family.parameters();
    double[] theta = here.theta();
    double[] step = new double[theta.length];
    int[] free =
        IntStream.range(0, theta.length)
            .filter(p -> parameters.get(p).isFree(theta[p], quadratic.gradient()[p]))
            .toArray();
    int before;
    do {
      before = free.length;
      solve(quadratic, free, step);
      IntStream.Builder inside = IntStream.builder();
      for (int p : free) {
        double allowed = parameters.get(p).clamp(theta[p] + step[p]);
        if (allowed == theta[p] + step[p]) {
          inside.add(p);
        }
        step[p] = allowed - theta[p];
      }
      free = inside.build().toArray();
    } while (free.length < before && free.length > 0);
    return step;
  }

  private void solve(Likelihood.Quadratic quadratic, int[] free, double[] step) {
    for (int p : free) {
      step[p] = 0;
    }
    double[][] matrix = new double[free.length][];
    double[] right = new double[free.length];
    for (int k = 0; k < free.length; k++) {
      double[] row = quadratic.curvature()[free[k]];
      matrix[k] = Vectors.pick(row, free);
      matrix[k][k] = matrix[k][k] * (1 + RELATIVE * damping) + damping * family.stiffness(free[k]);
      right[k] = -quadratic.gradient()[free[k]] - Vectors.dot(row, step);
    }
    double[] solved =
        Cholesky.overwriting(matrix, Workers.SERIAL)
            .map(factor -> factor.solve(right))
            .orElse(new double[free.length]);
    for (int k = 0; k < free.length; k++) {
      step[free[k]] = solved[k];
    }
  }

  private Optional<Likelihood.Point> moved(double[] step, double length) {
    double[] theta = new double[step.length];
    Arrays.setAll(theta, p -> family.parameters().get(p).clamp(here.theta()[p] + length * step[p]));
    return likelihood.at(family, theta);
  }
}

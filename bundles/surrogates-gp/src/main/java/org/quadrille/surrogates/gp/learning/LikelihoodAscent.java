package org.quadrille.surrogates.gp.learning;

import java.util.Arrays;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Metric;
import org.quadrille.surrogates.gp.regression.Posterior;

/**
 * Learns the scales and the nugget by Newton steps on the restricted likelihood, with the average
 * information for its curvature (Gilmour, Thompson and Cullis, "Average information REML"). That
 * costs next to nothing beside the gradient, and saves most of a quasi-Newton method's steps.
 */
final class LikelihoodAscent {
  /** A gain in log-likelihood that no test could tell from noise. */
  static final double NO_GAIN = 0.1;

  /** With many runs a step is expensive, and a gain of this size changes no prediction. */
  private static final double NO_GAIN_PER_RUN = 0.002;

  private static final double LONGEST_STEP = 1.2;
  private static final double LONGEST_NUGGET_STEP = 4;
  private static final double LEAST_STRETCH = 1.5;
  private static final double MOST_STRETCH = 3;

  private LikelihoodAscent() {}

  /** Steps until the gain is negligible. */
  static Fit converge(Fit start, int mostSteps) {
    Fit fit = start;
    for (int steps = 0; steps < mostSteps; steps++) {
      double before = fit.cost();
      fit = step(fit);
      if (before - fit.cost() < Math.max(NO_GAIN, NO_GAIN_PER_RUN * fit.runs().size())) {
        break;
      }
    }
    return fit;
  }

  /** A likelier fit, or else the same one. */
  static Fit step(Fit fit) {
    Posterior.Slopes slopes = fit.posterior().slopes(fit.metric().moves());
    double[] step = newtonStep(fit, slopes);
    double expected = -Vectors.dot(step, slopes.gradient());
    for (int trial = 0; trial < 4 && expected > NO_GAIN / 2; trial++) {
      Fit next = moved(fit, step);
      if (next.cost() < fit.cost()) {
        return trial == 0 ? further(fit, next, step, expected) : next;
      }
      double shrink = Math.max(0.1, expected / (2 * (next.cost() - fit.cost() + expected)));
      Vectors.scale(step, shrink);
      expected *= shrink;
    }
    return fit;
  }

  /**
   * The average information overrates the curvature for a model without noise. Where the gain shows
   * that, a longer step costs a third of a new gradient.
   */
  private static Fit further(Fit fit, Fit next, double[] step, double expected) {
    double gain = fit.cost() - next.cost();
    double stretch = Math.min(MOST_STRETCH, expected / (2 * Math.max(expected - gain, 0)));
    if (stretch < LEAST_STRETCH || gain < 2 * NO_GAIN) {
      return next;
    }
    Vectors.scale(step, stretch);
    Fit further = moved(fit, step);
    return further.cost() < next.cost() ? further : next;
  }

  private static Fit moved(Fit fit, double[] step) {
    return fit.with(fit.metric().moved(step), fit.nugget() * Math.exp(step[step.length - 1]));
  }

  private static double[] newtonStep(Fit fit, Posterior.Slopes slopes) {
    double[] descent = Vectors.times(-1, slopes.gradient());
    double[][] curvature = information(fit, slopes.images());
    for (int a = 0; a < descent.length; a++) {
      // This damping bounds a step where the likelihood is flat, and vanishes at the optimum.
      curvature[a][a] += Math.abs(descent[a]) / longest(a, descent.length) + 0.01;
      if (isAtBound(fit, a, descent)) {
        descent[a] = 0;
        curvature[a][a] = 1e30;
      }
    }
    double[] step =
        Cholesky.of(curvature, fit.workers())
            .map(factor -> factor.solve(descent))
            .orElseGet(() -> diagonalStep(curvature, descent));
    double excess = 1;
    for (int a = 0; a < step.length; a++) {
      excess = Math.max(excess, Math.abs(step[a]) / longest(a, step.length));
    }
    Vectors.scale(step, 1 / excess);
    return step;
  }

  private static double[] diagonalStep(double[][] curvature, double[] descent) {
    double[] step = new double[descent.length];
    Arrays.setAll(step, a -> descent[a] / Math.abs(curvature[a][a]));
    return step;
  }

  private static double longest(int parameter, int count) {
    return parameter == count - 1 ? LONGEST_NUGGET_STEP : LONGEST_STEP;
  }

  private static boolean isAtBound(Fit fit, int parameter, double[] descent) {
    Metric metric = fit.metric();
    boolean falls = descent[parameter] < 0;
    if (parameter == descent.length - 1) {
      return isNear(fit.nugget(), falls ? Fit.LEAST_NUGGET : Fit.MOST_NUGGET);
    }
    return parameter < metric.rank()
        && isNear(metric.scales()[parameter], falls ? metric.leastScale() : metric.mostScale());
  }

  private static boolean isNear(double value, double bound) {
    return Math.abs(value / bound - 1) < 0.05;
  }

  /** (K'α)ᵀP(K'α) / 2σ², less what learning σ² takes away. */
  private static double[][] information(Fit fit, double[][] images) {
    Posterior posterior = fit.posterior();
    double[] duals = posterior.duals();
    double[] alongDuals = Matrices.multiply(images, duals);
    double quadraticForm = posterior.variance() * Math.max(1, duals.length - 1);
    double[][] information = new double[images.length][];
    for (int a = 0; a < images.length; a++) {
      information[a] = Matrices.multiply(images, posterior.precision(images[a]));
      Vectors.addScaled(information[a], -alongDuals[a] / quadraticForm, alongDuals);
      Vectors.scale(information[a], 0.5 / posterior.variance());
    }
    // The least noise bends the cost along the nugget as real noise would.
    int last = images.length - 1;
    double share = posterior.leastNoise() / fit.noise();
    double[] cross = Vectors.times(-0.5 * share / posterior.variance(), alongDuals);
    for (int a = 0; a <= last; a++) {
      information[a][last] += cross[a];
      information[last][a] += cross[a];
    }
    information[last][last] += 0.5 * (duals.length - 1) * share * (1 - share);
    return information;
  }
}

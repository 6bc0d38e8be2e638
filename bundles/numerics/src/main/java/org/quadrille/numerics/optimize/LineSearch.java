package org.quadrille.numerics.optimize;

import org.quadrille.numerics.linear.Vectors;

/**
 * Finds steps that meet the strong Wolfe conditions (Nocedal and Wright, "Numerical Optimization",
 * algorithms 3.5 and 3.6), and counts the evaluations.
 */
final class LineSearch {
  private static final double LEAST_GAIN = 1e-3;
  private static final double MOST_SLOPE = 0.9;
  private static final int MOST_TRIALS = 20;
  private static final double LONGEST = 1e10;

  private final Objective objective;

  private final int maxEvaluations;
  private int evaluations;

  /** The objective at a point. Where it is undefined, the value is infinite. */
  record Trial(double[] point, double value, double[] gradient) {
    boolean isDefined() {
      return Double.isFinite(value);
    }
  }

  private record Probe(double step, double slope, Trial trial) {
    double value() {
      return trial.value();
    }
  }

  LineSearch(Objective objective, int maxEvaluations) {
    this.objective = objective;

    this.maxEvaluations = maxEvaluations;
  }

  int evaluations() {
    return evaluations;
  }

  boolean isSpent() {
    return evaluations >= maxEvaluations;
  }

  Trial evaluate(double[] point) {
    evaluations++;
    double[] gradient = new double[point.length];
    double value = objective.evaluate(point, gradient);
    boolean defined = Double.isFinite(value + Vectors.dot(gradient, gradient));
    return new Trial(point, defined ? value : Double.POSITIVE_INFINITY, gradient);
  }

  /** A better point in a direction, or else the start itself. */
  Trial along(Trial start, double[] direction, boolean isUnscaled) {
    double slope = Vectors.dot(start.gradient(), direction);
    double step = isUnscaled ? Math.min(LONGEST, 1 / Vectors.norm(direction)) : 1;
    Probe best = new Probe(0, slope, start);
    Probe beyond = null;
    for (int trials = 0; slope < 0 && trials < MOST_TRIALS && !isSpent(); trials++) {
      Trial trial = evaluate(Vectors.plus(start.point(), step, direction));
      Probe probe = new Probe(step, Vectors.dot(trial.gradient(), direction), trial);
      Probe before = best;
      if (probe.value() > start.value() + LEAST_GAIN * step * slope
          || probe.value() >= best.value()) {
        beyond = probe;
      } else {
        best = probe;
        boolean isBlocked = step >= LONGEST || (beyond != null && !beyond.trial().isDefined());
        if (Math.abs(probe.slope()) <= -MOST_SLOPE * slope || (isBlocked && probe.slope() < 0)) {
          break;
        }
        if (probe.slope() * (step - before.step()) > 0) {
          beyond = before;
        }
      }
      if (beyond == null) {
        step = Math.min(LONGEST, step + 4 * (step - before.step()));
      } else if (Math.abs(beyond.step() - best.step()) <= 0.1 * best.step()
          && Math.abs(best.slope()) <= -10 * slope) {
        break;
      } else {
        step = between(best, beyond);
      }
    }
    return best.trial();
  }

  /** The minimum of the cubic through two probes (eq. 3.59), kept off their ends. */
  private static double between(Probe best, Probe beyond) {
    double width = beyond.step() - best.step();
    if (!beyond.trial().isDefined()) {
      return best.step() + 0.25 * width;
    }
    double d1 = best.slope() + beyond.slope() - 3 * (beyond.value() - best.value()) / width;
    double d2 = Math.copySign(Math.sqrt(d1 * d1 - best.slope() * beyond.slope()), width);
    double share = 1 - (beyond.slope() + d2 - d1) / (beyond.slope() - best.slope() + 2 * d2);
    // A steep far end drags the cubic outwards; the parabola pulls it back (Moré and Thuente).
    double fall = -best.slope() * width;
    double parabola = fall / (2 * (beyond.value() - best.value() + fall));
    if (parabola > 0 && parabola < share) {
      share = (share + parabola) / 2;
    }
    return best.step() + width * (Double.isNaN(share) ? 0.5 : Math.max(0.02, Math.min(0.9, share)));
  }
}

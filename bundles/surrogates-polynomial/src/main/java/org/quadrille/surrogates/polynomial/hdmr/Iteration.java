package org.quadrille.surrogates.polynomial.hdmr;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Data;
import org.quadrille.numerics.linear.Vectors;

/** One run of a rule on some equations. It keeps its best coefficients and its history. */
final class Iteration {
  private static final int MOST_STEPS = 2000;
  private static final double TOLERANCE = 1e-8;

  /** A misfit this many times the output's own will not come down again by eq. 29. */
  private static final double DIVERGED = 1e12;

  /** The history holds every step up to this one, and ever fewer later. */
  private static final int DETAILED_STEPS = 20;

  private final Equations equations;
  private final double target;
  private final List<Step> history = new ArrayList<>();
  private double[] best;
  private double leastMisfit = Double.POSITIVE_INFINITY;
  private int bestStep;
  private int steps = -1;
  private boolean converged;

  private record Step(int number, double gradient, double misfit) {}

  private Iteration(Equations equations) {
    this.equations = equations;
    best = equations.b().clone();
    target = TOLERANCE * Vectors.largest(best);
  }

  static Iteration of(Rule rule, Equations equations, Workers workers) {
    Iteration iteration = new Iteration(equations);
    if (rule == Rule.RATIO) {
      iteration.safeguarded(workers);
    } else {
      iteration.published(rule, workers);
    }
    return iteration;
  }

  double[] coefficients() {
    return best;
  }

  boolean isConverged() {
    return converged;
  }

  /**
   * The history as plain data.
   *
   * @param variance the output's, of which each misfit is given as a share
   */
  Data details(double variance) {
    return Data.EMPTY
        .with("converged", converged)
        .with("steps", steps)
        .with("kept_step", bestStep)
        .with("step", history.stream().map(Step::number).toList())
        .with("gradient", history.stream().map(Step::gradient).toList())
        .with("residual", history.stream().map(step -> step.misfit / variance).toList());
  }

  private void published(Rule rule, Workers workers) {
    double[] b = equations.b();
    double[] c = b.clone();
    double[] ac = equations.times(c);
    while (goesOn(c, ac, rule)) {
      workers.checkpoint();
      for (int t = 0; t < c.length; t++) {
        if (rule == Rule.CORRELATION) {
          c[t] += b[t] - ac[t];
        } else if (ac[t] != 0) {
          c[t] *= b[t] / ac[t];
        }
      }
      ac = equations.times(c);
    }
  }

  /**
   * The paper's step is w∘g, with g = b - Ac and w = c / Ac. Here w is used only near 1, the
   * direction is made conjugate to the last one, and the step's length minimises the misfit.
   */
  private void safeguarded(Workers workers) {
    double[] c = equations.b().clone();
    double[] ac = equations.times(c);
    double[] last = new double[c.length];
    double[] aLast = new double[c.length];
    double curvature = 1;
    while (goesOn(c, ac, Rule.RATIO)) {
      workers.checkpoint();
      double[] gradient = gradient(ac);
      double[] direction = new double[c.length];
      for (int t = 0; t < c.length; t++) {
        double ratio = c[t] / ac[t];
        direction[t] = ratio >= 0.5 && ratio <= 2 ? ratio * gradient[t] : gradient[t];
      }
      Vectors.addScaled(direction, -Vectors.dot(direction, aLast) / curvature, last);
      last = direction;
      aLast = equations.times(direction);
      curvature = Vectors.dot(direction, aLast);
      if (!(curvature > 0)) {
        return;
      }
      double length = Vectors.dot(gradient, direction) / curvature;
      Vectors.addScaled(c, length, direction);
      Vectors.addScaled(ac, length, aLast);
    }
  }

  /** Takes note of an iterate, and says whether another is wanted. */
  private boolean goesOn(double[] c, double[] ac, Rule rule) {
    steps++;
    double gradient = Vectors.largest(gradient(ac));
    double misfit = equations.misfit(c, ac);
    converged = gradient <= target || rule == Rule.DIRECT;
    // The safeguarded misfit falls at each step, even when round-off hides that.
    if (converged || misfit < leastMisfit || (rule == Rule.RATIO && Double.isFinite(misfit))) {
      best = c.clone();
      leastMisfit = misfit;
      bestStep = steps;
    }
    boolean lost =
        !Double.isFinite(misfit)
            || (rule == Rule.CORRELATION && misfit > DIVERGED * equations.meanSquare());
    boolean ends = converged || lost || steps == MOST_STEPS;
    if (ends
        || steps <= DETAILED_STEPS
        || 4 * steps >= 5 * history.get(history.size() - 1).number) {
      history.add(new Step(steps, target > 0 ? gradient * TOLERANCE / target : 0, misfit));
    }
    return !ends;
  }

  private double[] gradient(double[] ac) {
    return Vectors.minus(equations.b(), ac);
  }
}

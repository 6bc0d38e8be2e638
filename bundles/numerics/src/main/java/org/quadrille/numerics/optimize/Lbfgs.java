package org.quadrille.numerics.optimize;

import java.util.Arrays;
import org.quadrille.numerics.linear.Vectors;

/**
 * Minimises a smooth function within bounds, by L-BFGS-B (Byrd, Lu, Nocedal and Zhu, "A limited
 * memory algorithm for bound constrained optimization"). It backs away from points where the
 * function is undefined.
 *
 * @param memory how many steps the curvature is learnt from
 * @param maxEvaluations a hard limit on calls of the objective
 * @param tolerance stop when a step gains less than this times the larger of 1 and the value's size
 */
public record Lbfgs(int memory, int maxIterations, int maxEvaluations, double tolerance) {
  private static final double FLAT_GRADIENT = 1e-5;

  /** Checks the limits. */
  public Lbfgs {
    if (memory < 1 || maxIterations < 0 || maxEvaluations < 1 || !(tolerance >= 0)) {
      throw new IllegalArgumentException("L-BFGS needs positive limits");
    }
  }

  /** Minimises without bounds. */
  public Minimum minimize(Objective objective, double[] start) {
    double[] lower = new double[start.length];
    double[] upper = new double[start.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return minimize(objective, start, lower, upper);
  }

  /**
   * Minimises within bounds, which may be infinite or equal. When all are finite, the first step is
   * the whole gradient, so scale the objective to suit; otherwise it is at most 1 long.
   */
  public Minimum minimize(Objective objective, double[] start, double[] lower, double[] upper) {
    Box box = new Box(lower, upper);
    LineSearch search = new LineSearch(objective, box, maxEvaluations);
    Curvature curvature = new Curvature(memory);
    LineSearch.Trial here = search.evaluate(box.clamp(start));
    int iterations = 0;
    boolean converged = false;
    while (here.isDefined() && !converged && iterations < maxIterations && !search.isSpent()) {
      if (box.projectedSlope(here.point(), here.gradient()) <= Math.min(tolerance, FLAT_GRADIENT)) {
        converged = true;
        break;
      }
      double[] target = new BoundedStep(curvature, box, here.point(), here.gradient()).target();
      LineSearch.Trial next = search.towards(here, target, curvature.isEmpty());
      if (next.value() < here.value()) {
        double size = Math.max(1, Math.max(Math.abs(here.value()), Math.abs(next.value())));
        converged = here.value() - next.value() <= tolerance * size;
        curvature.learn(
            Vectors.minus(next.point(), here.point()),
            Vectors.minus(next.gradient(), here.gradient()));
        here = next;
        iterations++;
      } else if (curvature.isEmpty()) {
        break;
      } else {
        curvature = new Curvature(memory);
      }
    }
    return new Minimum(here.point(), here.value(), iterations, search.evaluations(), converged);
  }
}

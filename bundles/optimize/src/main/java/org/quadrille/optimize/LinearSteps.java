package org.quadrille.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * Moves the continuous variables by sequential linear programming. A variable's move limit halves
 * when it turns back (Haftka and Gürdal, "Elements of Structural Optimization", 6.3).
 *
 * @param radius how far a variable may go from its start, as a share of its range
 * @param tolerance the step at which the search ends, in the same unit
 */
record LinearSteps(LocalProblem local, double radius, double tolerance) {
  private static final int MOST_STEPS = 80;
  private static final double FIRST_LIMIT = 0.15;
  private static final double DIFFERENCE = 1e-5;

  /** What a step into a broken constraint costs, beside one down the objective's slope. */
  private static final double PENALTY = 100;

  Solution from(double[] start) {
    List<Variable> variables = local.problem().variables();
    int[] free =
        IntStream.range(0, start.length).filter(v -> variables.get(v).values().isEmpty()).toArray();
    double[] origin =
        IntStream.of(free).mapToDouble(v -> variables.get(v).share(start[v])).toArray();
    double[] shares = origin.clone();
    double[] limits = Vectors.filled(free.length, Math.min(FIRST_LIMIT, radius));
    double[] last = new double[free.length];
    for (int count = 0; ; count++) {
      List<double[]> designs = around(start, free, shares);
      double[][] excess = local.excess(designs);
      double[] values = Matrices.transpose(excess)[0];
      double[][] slopes =
          Arrays.stream(excess).map(row -> slopes(row, shares)).toArray(double[][]::new);
      boolean defined = Arrays.stream(excess).allMatch(row -> Double.isFinite(Vectors.sum(row)));
      if (free.length == 0
          || count == MOST_STEPS
          || (count == 0 ? !defined : defined && Vectors.largest(last) < tolerance)) {
        return local.judged(
            designs.get(0),
            values,
            Arrays.stream(slopes).mapToDouble(row -> tolerance * Vectors.norm(row) / 10).toArray());
      }
      double[] down = new double[free.length];
      double[] up = new double[free.length];
      for (int j = 0; j < free.length; j++) {
        down[j] = Math.max(0, Math.min(limits[j], shares[j] - Math.max(0, origin[j] - radius)));
        up[j] = Math.max(0, Math.min(limits[j], Math.min(1, origin[j] + radius) - shares[j]));
      }
      // Where a formula is undefined, half of the last step is taken back.
      double[] step = defined ? step(values, slopes, down, up) : Vectors.times(-0.5, last);
      for (int j = 0; j < free.length; j++) {
        limits[j] =
            Math.min(
                FIRST_LIMIT,
                limits[j]
                    * (step[j] * last[j] < 0
                        ? 0.5
                        : Math.abs(step[j]) > 0.99 * limits[j] ? 1.15 : 1));
        shares[j] += step[j];
        last[j] = defined ? step[j] : -step[j];
      }
    }
  }

  /** A design, and then those with one variable a little further inside its range. */
  private List<double[]> around(double[] start, int[] free, double[] shares) {
    List<double[]> designs = new ArrayList<>();
    for (int moved = -1; moved < free.length; moved++) {
      double[] design = start.clone();
      for (int j = 0; j < free.length; j++) {
        design[free[j]] =
            local
                .problem()
                .variables()
                .get(free[j])
                .at(shares[j] + (j == moved ? inwards(shares[j]) : 0));
      }
      designs.add(design);
    }
    return designs;
  }

  private static double[] slopes(double[] row, double[] shares) {
    return IntStream.range(0, shares.length)
        .mapToDouble(j -> (row[j + 1] - row[0]) / inwards(shares[j]))
        .toArray();
  }

  private static double inwards(double share) {
    return share < 0.5 ? DIFFERENCE : -DIFFERENCE;
  }

  /**
   * The unknowns are each variable's rise and fall, in the longest limit, and each constraint's
   * excess.
   */
  private double[] step(double[] values, double[][] slopes, double[] down, double[] up) {
    int count = up.length;
    int unknowns = 2 * count + values.length;
    double longest =
        Math.max(Double.MIN_NORMAL, Math.max(Vectors.largest(down), Vectors.largest(up)));
    List<LinearConstraint> constraints = new ArrayList<>();
    // A small cost of every move keeps a variable that changes nothing where it is.
    double[] cost = Vectors.filled(unknowns, 1e-6);
    for (int k = 0; k < values.length; k++) {
      double length = Vectors.norm(slopes[k]);
      double[] row = new double[unknowns];
      for (int j = 0; j < count && length > 0; j++) {
        row[j] = slopes[k][j] / length;
        row[count + j] = -row[j];
      }
      double room = -values[k] / length / longest;
      if (k == 0) {
        Vectors.addScaled(cost, 1, row);
      } else if (length > 0 && room < count) {
        row[2 * count + k] = -1;
        cost[2 * count + k] = PENALTY * local.weight(k);
        constraints.add(
            new LinearConstraint(
                row, Relationship.LEQ, Math.max(-count - 1.0, room - tolerance / longest / 100)));
      }
    }
    for (int j = 0; j < 2 * count; j++) {
      double[] row = new double[unknowns];
      row[j] = 1;
      constraints.add(
          new LinearConstraint(
              row, Relationship.LEQ, (j < count ? up[j] : down[j - count]) / longest));
    }
    double[] moves =
        new SimplexSolver(1e-8, 10, 1e-12)
            .optimize(
                new LinearObjectiveFunction(cost, 0),
                new LinearConstraintSet(constraints),
                GoalType.MINIMIZE,
                new NonNegativeConstraint(true),
                PivotSelectionRule.BLAND)
            .getPoint();
    return IntStream.range(0, count)
        .mapToDouble(
            j -> Math.max(-down[j], Math.min(up[j], longest * (moves[j] - moves[count + j]))))
        .toArray();
  }
}

package org.quadrille.numerics.fitting;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Matrices;

/**
 * A surrogate beyond the box that its runs covered, where it may level off or bend back.
 *
 * @param columns the inputs along which it is continued
 */
record Continuation(
    Function<double[][], double[]> fitted, Set<Integer> columns, double[] low, double[] high) {
  /** Slopes are taken over this share of the box. */
  private static final double STEP = 0.125;

  /** A margin falls by at most this factor faster with each step. */
  private static final double MOST_GROWTH = 3;

  /** Its values, which go on by the last slope. */
  double[] values(double[][] points) {
    return at(points, (edge, inner, innermost, steps) -> edge + (edge - innermost) * steps / 2);
  }

  /**
   * The same of a margin, except that a failure stays one, and a fall that steepens keeps doing so.
   */
  double[] margins(double[][] points) {
    return at(
        points,
        (edge, inner, innermost, steps) -> {
          double straight = edge + (edge - innermost) * steps / 2;
          double growth = Math.min(MOST_GROWTH, (edge - inner) / (inner - innermost));
          if (edge <= 0) {
            return Math.min(edge, straight);
          }
          return edge < inner && growth > 1.001
              ? edge
                  + (edge - inner)
                      * growth
                      * (Math.pow(growth, Math.min(steps, 100)) - 1)
                      / (growth - 1)
              : straight;
        });
  }

  /** The value so many steps outside, from those at the edge, and one and two steps inside. */
  private interface Rule {
    double beyond(double edge, double inner, double innermost, double steps);
  }

  private double[] at(double[][] points, Rule rule) {
    double[][] edge = points.clone();
    double[] steps = new double[points[0].length];
    for (int j : columns) {
      edge[j] = Arrays.stream(points[j]).map(x -> Math.max(low[j], Math.min(high[j], x))).toArray();
      Arrays.setAll(
          steps,
          i ->
              Math.max(
                  steps[i], Math.abs(points[j][i] - edge[j][i]) / (STEP * (high[j] - low[j]))));
    }
    double[] values = fitted.apply(edge).clone();
    int[] rows =
        IntStream.range(0, steps.length)
            .filter(i -> steps[i] > 0 && Double.isFinite(steps[i]))
            .toArray();
    if (rows.length == 0) {
      return values;
    }
    double[][] inside = new double[2][];
    for (int k = 0; k < 2; k++) {
      double[][] inner = Matrices.pick(edge, rows);
      double inwards = k + 1;
      for (int j : columns) {
        Arrays.setAll(
            inner[j],
            i -> inner[j][i] - inwards * (points[j][rows[i]] - inner[j][i]) / steps[rows[i]]);
      }
      inside[k] = fitted.apply(inner);
    }
    for (int i = 0; i < rows.length; i++) {
      values[rows[i]] = rule.beyond(values[rows[i]], inside[0][i], inside[1][i], steps[rows[i]]);
    }
    return values;
  }
}

package org.quadrille.engine.tails;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * Parallel lines through the standard normal space, with a function's values at even steps along
 * each. A line tells exactly how much of its probability lies above a level, and that varies
 * smoothly from line to line, which even points average far better than they do a 0 or a 1
 * (Koutsourelakis, Pradlwarter and Schuëller, "Reliability of structures in high dimensions").
 *
 * @param feet where each line passes nearest to the origin
 * @param starts each line's first step, which is at random
 * @param values for each step, the function on each line
 */
record Lines(
    Function<double[][], double[]> function,
    double[] direction,
    double[][] feet,
    double[] starts,
    double[][] values) {
  private static final double STEP = 2.0 / 3;

  /** The steps reach about 4.7 to each side. */
  private static final int STEPS = 15;

  /** These place a crossing to about a millionth. */
  private static final int ITERATIONS = 3;

  /**
   * The lines through some points, with their steps around one place on a direction of unit length.
   */
  static Lines through(
      double[][] points,
      double[] direction,
      double centre,
      Function<double[][], double[]> function) {
    double[] along = Matrices.multiplyTransposed(points, direction);
    double[] starts =
        Arrays.stream(along)
            .map(s -> centre + STEP * (s / STEP - Math.floor(s / STEP) - STEPS / 2.0))
            .toArray();
    double[][] feet = moved(points, direction, Vectors.times(-1, along));
    double[][] values = new double[STEPS][];
    Arrays.setAll(
        values, k -> function.apply(moved(feet, direction, Vectors.minus(starts, -k * STEP))));
    return new Lines(function, direction, feet, starts, values);
  }

  /** For each line, the probability above a level, and then a correction in it that is in doubt. */
  double[][] above(double level) {
    List<Crossing> crossings = crossings(level);
    double[] shares = Arrays.stream(values[0]).map(value -> value > level ? 1 : 0).toArray();
    double[] doubts = new double[shares.length];
    for (int c = 0; c < crossings.size(); c++) {
      Crossing own = crossings.get(c);
      double beyond = StandardNormal.cdf(-own.root());
      shares[own.line] += own.sign * beyond;
      doubts[own.line] += StandardNormal.density(own.root()) * (own.root() - own.last);
      double gap =
          c > 0 && crossings.get(c - 1).line == own.line
              ? own.root() - crossings.get(c - 1).root()
              : STEP;
      if (gap > 0 && gap < STEP) {
        // A stretch that is shorter than a step is met only so often, and stands for those that
        // were missed.
        double missed =
            own.sign * (STEP / gap - 1) * (beyond - StandardNormal.cdf(gap - own.root()));
        shares[own.line] += missed;
        doubts[own.line] += missed / 4;
      }
    }
    return new double[][] {shares, doubts};
  }

  private List<Crossing> crossings(double level) {
    List<Crossing> crossings = new ArrayList<>();
    for (int line = 0; line < starts.length; line++) {
      for (int k = 1; k < STEPS; k++) {
        if ((values[k - 1][line] > level) != (values[k][line] > level)) {
          double end = starts[line] + k * STEP;
          crossings.add(
              new Crossing(line, end, values[k - 1][line] - level, values[k][line] - level));
        }
      }
    }
    double[][] from = Matrices.pick(feet, crossings.stream().mapToInt(own -> own.line).toArray());
    for (int round = 0; round < ITERATIONS && !crossings.isEmpty(); round++) {
      double[] found =
          function.apply(
              moved(from, direction, crossings.stream().mapToDouble(Crossing::root).toArray()));
      for (int c = 0; c < found.length; c++) {
        crossings.get(c).narrow(found[c] - level);
      }
    }
    return crossings;
  }

  private static double[][] moved(double[][] points, double[] direction, double[] distances) {
    double[][] moved = new double[points.length][];
    Arrays.setAll(moved, j -> Vectors.plus(points[j], direction[j], distances));
    return moved;
  }

  /** A root between two places, by Anderson and Björck's regula falsi. */
  private static final class Crossing {
    final int line;
    final double sign;
    double other;
    double last;
    double atOther;
    double atLast;

    Crossing(int line, double end, double atStart, double atEnd) {
      this.line = line;
      this.sign = atEnd > 0 ? 1 : -1;
      this.other = end - STEP;
      this.last = end;
      this.atOther = atStart;
      this.atLast = atEnd;
    }

    double root() {
      return atLast == 0 ? last : last + (other - last) * atLast / (atLast - atOther);
    }

    void narrow(double atRoot) {
      double root = root();
      if ((atRoot > 0) == (atLast > 0)) {
        double factor = 1 - atRoot / atLast;
        atOther *= factor > 0 ? factor : 0.5;
      } else {
        other = last;
        atOther = atLast;
      }
      last = root;
      atLast = atRoot;
    }
  }
}

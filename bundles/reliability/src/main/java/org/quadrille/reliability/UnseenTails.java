package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Vectors;

/**
 * How far the runs reach in the standard normal space, along each input and along the diagonals of
 * each two. The half-space beyond them might fail as a whole, and no run would show it.
 */
final class UnseenTails {
  /** Past this many inputs, the diagonals are too many for a usual budget. */
  private static final int MOST_PAIRED = 30;

  /** A run goes so much further than it must, so that it still serves if the estimate falls. */
  private static final double SPARE = 5;

  private static final double DIAGONAL = Math.sqrt(0.5);

  private final List<Direction> directions;
  private final double[] reach;

  /** A unit vector. That of one input has no weight on the other. */
  private record Direction(int one, double first, int other, double second) {
    /** How far a box goes this way. */
    double of(double[] low, double[] high) {
      return first * (first > 0 ? high : low)[one] + second * (second > 0 ? high : low)[other];
    }
  }

  private UnseenTails(List<Direction> directions, double[] reach) {
    this.directions = directions;
    this.reach = reach;
  }

  /** Of these columns, with no run yet. */
  static UnseenTails of(int[] columns) {
    List<Direction> directions = new ArrayList<>();
    for (int k = 0; k < columns.length; k++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        directions.add(new Direction(columns[k], sign, columns[k], 0));
        for (int m = 0; m < k && columns.length <= MOST_PAIRED; m++) {
          directions.add(new Direction(columns[m], DIAGONAL, columns[k], sign * DIAGONAL));
          directions.add(new Direction(columns[m], -DIAGONAL, columns[k], sign * DIAGONAL));
        }
      }
    }
    return new UnseenTails(directions, Vectors.filled(directions.size(), -Double.MAX_VALUE));
  }

  /** Takes in a run as a box, since a discrete value stands for a range of scores. */
  void add(double[] low, double[] high) {
    for (int k = 0; k < reach.length; k++) {
      reach[k] = Math.max(reach[k], directions.get(k).of(low, high));
    }
  }

  /** That of the likeliest half-space without a run. */
  double probability() {
    return reach.length == 0 ? 0 : StandardNormal.cdf(-reach[shortest()]);
  }

  /** Whether a point lies further out than every run, in some direction. */
  boolean hides(double[] point) {
    return IntStream.range(0, reach.length)
        .anyMatch(k -> directions.get(k).of(point, point) > reach[k]);
  }

  /**
   * A point that enters as many as it can of the half-spaces that are likelier than a target.
   *
   * @param size its greatest squared length, in those of a point that enters one
   */
  double[] next(int dimension, double target, double size, long seed) {
    double needed = -StandardNormal.quantile(target);
    double depth = -StandardNormal.quantile(target / SPARE);
    List<Integer> open = new ArrayList<>();
    IntStream.range(0, reach.length).filter(k -> reach[k] < needed).forEach(open::add);
    Collections.shuffle(open, new Random(seed));
    // The inputs' own directions are few among the diagonals, and would always come too late.
    open.sort(Comparator.comparing(k -> seed % 2 == 0 && directions.get(k).second != 0));
    double[] point = new double[dimension];
    double squares = 0;
    for (int k : open) {
      Direction way = directions.get(k);
      if (way.first * point[way.one] >= 0 && way.second * point[way.other] >= 0) {
        double one = further(point[way.one], depth * way.first);
        double other = further(point[way.other], depth * way.second);
        double wider =
            squares
                + (one * one - point[way.one] * point[way.one])
                + (other * other - point[way.other] * point[way.other]);
        if (wider <= 1.001 * size * depth * depth) {
          point[way.other] = other;
          point[way.one] = one;
          squares = wider;
        }
      }
    }
    return point;
  }

  /** By how many standard deviations in all a point would bring the runs nearer to a target. */
  double gain(double[] point, double target) {
    double needed = -StandardNormal.quantile(target);
    return IntStream.range(0, reach.length)
        .filter(k -> reach[k] < needed && directions.get(k).of(point, point) >= needed)
        .mapToDouble(k -> needed - Math.max(0, reach[k]))
        .sum();
  }

  /** The likeliest half-space without a run, as in "a high `load` with a low `strength`". */
  String likeliest(List<Input> inputs) {
    Direction way = directions.get(shortest());
    return side(way.first, inputs.get(way.one))
        + (way.second == 0 ? "" : " with " + side(way.second, inputs.get(way.other)));
  }

  private int shortest() {
    return IntStream.range(0, reach.length).reduce((a, b) -> reach[b] < reach[a] ? b : a).orElse(0);
  }

  private static String side(double sign, Input input) {
    return (sign > 0 ? "a high `" : "a low `") + input.name() + "`";
  }

  private static double further(double one, double other) {
    return Math.abs(other) > Math.abs(one) ? other : one;
  }
}

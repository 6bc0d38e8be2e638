package org.quadrille.reliability.active;

import java.util.Optional;

/** Shares a batch between the doubt about the limit and the tests of the surrogate. */
final class NextPoints {
  /** With less doubt than this share of the probability, the limit is known and all runs test. */
  private static final double SETTLED = 3e-3;

  /** With less than this, the interval is about 5% wide on each side, and every other run tests. */
  private static final double NEARLY_SETTLED = 0.015;

  /** Otherwise one of so many does, and only at the radius of failure. */
  private static final int USUAL_TURN = 6;

  private NextPoints() {}

  /**
   * The points of a batch, as rows. A smaller batch is the start of a larger one.
   *
   * @param first the number of runs so far
   */
  static double[][] choose(
      Doubt doubt, Exploration exploration, double probability, int first, int count) {
    double share = doubt.probability() / Math.max(probability, SystemModel.LEAST_PROBABILITY);
    int turn = share > NEARLY_SETTLED ? USUAL_TURN : share > SETTLED ? 2 : 1;
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      int number = first + i;
      // What no run has seen comes first, so that runs are left to follow up a surprise.
      Optional<double[]> point =
          turn == 1 || number % 2 == 1 ? exploration.beyond() : Optional.empty();
      if (point.isEmpty() && number % 2 == 0) {
        point = exploration.inCell(doubt);
      }
      if (point.isEmpty() && number % turn == turn - 1 && !exploration.lacksCells()) {
        point = Optional.of(exploration.test(turn == USUAL_TURN ? 0 : number / turn));
      }
      points[i] =
          exploration.visit(
              point.or(doubt::mostTelling).orElseGet(() -> exploration.test(number)),
              number % 4 != 0);
    }
    return points;
  }
}

package org.quadrille.numerics.distribution;

import java.util.function.DoubleUnaryOperator;

/**
 * Inverts the lower tail of a log-concave density on the real line, by Newton's method on the
 * tail's logarithm. That is concave, so the steps close in from one side; a bracket catches those
 * that land where the tail underflows.
 */
final class TailInversion {
  private static final int MOST_STEPS = 200;

  private TailInversion() {}

  static double solve(
      DoubleUnaryOperator logTail,
      DoubleUnaryOperator logDensity,
      double probability,
      double guess) {
    double target = StrictMath.log(probability);
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double stride = 1;
    double t = guess;
    for (int step = 0; step < MOST_STEPS; step++) {
      double value = logTail.applyAsDouble(t);
      double miss = target - value;
      double next = t + miss * StrictMath.exp(value - logDensity.applyAsDouble(t));
      if (Math.abs(miss) < 1e-8 || next == t) {
        return next;
      }
      if (miss > 0) {
        below = t;
      } else {
        above = t;
      }
      if (Double.isInfinite(above - below) && !(Math.abs(next - t) <= stride)) {
        next = t + Math.copySign(stride, miss);
        stride *= 4;
      } else if (!(next > below && next < above)) {
        next = (below + above) / 2;
      }
      t = next;
    }
    return t;
  }
}

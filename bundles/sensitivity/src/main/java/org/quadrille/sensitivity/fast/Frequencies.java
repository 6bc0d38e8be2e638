package org.quadrille.sensitivity.fast;

import java.util.Arrays;
import org.quadrille.numerics.statistics.Seeds;

/** Chooses different frequencies for inputs that share a period, so that they interfere little. */
final class Frequencies {
  /** The best of a few is nearly as good as the best, and its interference differs by phase. */
  private static final int CANDIDATES = 8;

  private Frequencies() {}

  /** So many frequencies, all under half the period. */
  static int[] choose(int count, int period, long seed) {
    int[] best = new int[0];
    double least = Double.POSITIVE_INFINITY;
    for (int candidate = 0; candidate < (count > 1 ? CANDIDATES : 1); candidate++) {
      int[] frequencies =
          Arrays.stream(Seeds.permutation(period / 2, Seeds.derive(seed, candidate)))
              .limit(count)
              .map(k -> k + 1)
              .toArray();
      double interference = interference(frequencies, period);
      if (interference < least) {
        best = frequencies;
        least = interference;
      }
    }
    return best;
  }

  /**
   * The lattice's figure of merit P₂ (Sloan and Joe, "Lattice methods for multiple integration"):
   * it grows with each sum of low harmonics that is aliased to 0.
   */
  private static double interference(int[] frequencies, int period) {
    double sum = 0;
    for (int step = 0; step < period; step++) {
      double product = 1;
      for (int frequency : frequencies) {
        double x = (double) ((long) step * frequency % period) / period;
        product *= 1 + (6 * x * x - 6 * x + 1) / frequencies.length;
      }
      sum += product;
    }
    return sum;
  }
}

package org.quadrille.sensitivity.fast;

import java.util.Arrays;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.quadrille.numerics.statistics.Seeds;

/** Chooses different frequencies for inputs that share a period, so that they interfere little. */
final class Frequencies {
  /** Few, so that no budget is tied to one lattice, which might suit some model badly. */
  private static final int CANDIDATES = 4;

  /** What the long period aliases shows in no spread, so more care goes into that one. */
  private static final int LONG_CANDIDATES = 12;

  private Frequencies() {}

  /**
   * Frequencies on a period that is {@code passes} (a prime) times as long. They differ and
   * interfere little on that one, and also on the short period, which each pass has to resolve on
   * its own.
   */
  static long[] choose(int count, int period, int passes, long seed) {
    long[] basic =
        best(CANDIDATES, period, Seeds.derive(seed, 0), own -> different(count, period, own));
    return best(
        LONG_CANDIDATES,
        (long) period * passes,
        Seeds.derive(seed, 1),
        own -> aliases(basic, period, passes, own));
  }

  private static long[] best(int tries, long period, long seed, LongFunction<long[]> candidates) {
    return IntStream.range(0, tries)
        .mapToObj(k -> candidates.apply(Seeds.derive(seed, k)))
        .map(own -> Map.entry(own, own.length < 2 ? 0 : interference(own, period)))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  private static long[] different(int count, int period, long seed) {
    return Arrays.stream(Seeds.permutation(period / 2, seed))
        .limit(count)
        .mapToLong(k -> k + 1L)
        .toArray();
  }

  /** Each is its basic frequency on the short period, and takes new values in every pass. */
  private static long[] aliases(long[] basic, int period, int passes, long seed) {
    long[] frequencies = new long[basic.length];
    for (int k = 0; k < basic.length; k++) {
      long frequency = basic[k] + (long) period * Math.floorMod(Seeds.derive(seed, k), passes);
      frequencies[k] = frequency % passes == 0 ? frequency + period : frequency;
    }
    return frequencies;
  }

  /**
   * The lattice's figure of merit P₂ (Sloan and Joe, "Lattice methods for multiple integration"):
   * it grows with each sum of low harmonics that is aliased to 0.
   */
  private static double interference(long[] frequencies, long period) {
    double sum = 0;
    for (long step = 0; step < period; step++) {
      double product = 1;
      for (long frequency : frequencies) {
        double x = (double) (step * frequency % period) / (double) period;
        product *= 1 + (6 * x * x - 6 * x + 1) / frequencies.length;
      }
      sum += product;
    }
    return sum;
  }
}

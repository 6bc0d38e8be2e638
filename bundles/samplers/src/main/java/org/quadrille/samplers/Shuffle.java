package org.quadrille.samplers;

import java.util.Arrays;
import org.quadrille.numerics.statistics.Seeds;

/**
 * A random order of the numbers below a size, worked out one number at a time, so that it takes no
 * memory. It hashes within the next power of two, and walks the cycle until it is back in range
 * (Kensler, "Correlated multi-jittered sampling").
 */
final class Shuffle {
  private static final int ROUNDS = 4;

  /** Fewer bits leave the hash too few states to reach all orders evenly. */
  private static final int LEAST_BITS = 6;

  private final long size;
  private final int bits;
  private final long rotation;
  private final long[] keys = new long[ROUNDS];

  Shuffle(long size, long seed) {
    this.size = size;
    this.bits = Math.max(LEAST_BITS, Long.SIZE - Long.numberOfLeadingZeros(size - 1));
    this.rotation = Long.remainderUnsigned(Seeds.derive(seed, ROUNDS), size);
    Arrays.setAll(keys, round -> Seeds.derive(seed, round));
  }

  /** The number in a place. The final rotation makes it exactly uniform, whatever the hash. */
  long at(long place) {
    long mask = (1L << bits) - 1;
    long number = place;
    do {
      for (long key : keys) {
        number = (number * (key | 1) + (key >>> Integer.SIZE)) & mask;
        number ^= number >>> (bits / 2);
      }
    } while (number >= size);
    number += rotation;
    return number < size ? number : number - size;
  }
}

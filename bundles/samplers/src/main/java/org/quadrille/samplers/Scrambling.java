package org.quadrille.samplers;

import org.quadrille.numerics.statistics.Seeds;

/**
 * The ways to randomise a digital sequence in base 2. A coordinate is 32 binary digits with the
 * first in the lowest bit, because carries then run from earlier digits to later ones, as Owen's
 * scrambling needs. The loops are kept plain so that the JIT turns them into SIMD.
 */
enum Scrambling {
  /**
   * Nested scrambling (Owen, "Randomly permuted (t,m,s)-nets and (t,s)-sequences"), by hashing
   * (Burley, "Practical hash-based Owen scrambling"). The first round alone gives every pair of
   * points the distribution that Owen's tree of permutations gives it, and so the same variance.
   * The other rounds break its linearity, which would leave the error with heavy tails.
   */
  OWEN,

  /**
   * A random triangular matrix, then a shift (Matoušek, "On the L2-discrepancy for anchored
   * boxes").
   */
  MATOUSEK,

  /** A random digital shift. */
  SHIFT,

  /** The sequence as it is. */
  NONE;

  /** Randomises the first {@code count} coordinates in place, by 64 random bits. */
  void scramble(int[] digits, int count, long key) {
    switch (this) {
      case OWEN -> nested(digits, count, key);
      case MATOUSEK -> linear(digits, count, key);
      case SHIFT -> {
        for (int i = 0; i < count; i++) {
          digits[i] ^= (int) key;
        }
      }
      case NONE -> {}
    }
  }

  private static void nested(int[] digits, int count, long key) {
    for (int round = 0; round < 3; round++) {
      long affine = Seeds.derive(key, 2L * round);
      int odd = (int) affine | 1;
      int offset = (int) (affine >>> Integer.SIZE);
      int even = (int) Seeds.derive(key, 2L * round + 1) & ~1;
      for (int i = 0; i < count; i++) {
        int mixed = digits[i] * odd + offset;
        digits[i] = mixed ^ (mixed * even);
      }
    }
  }

  private static void linear(int[] digits, int count, long key) {
    // The map is linear, so it is tabulated for each of the eight groups of four digits.
    int[] images = new int[8 * 16];
    for (int digit = 0; digit < Integer.SIZE; digit++) {
      int column = ((int) Seeds.derive(key, digit) | 1) << digit;
      int start = digit / 4 * 16;
      int known = 1 << (digit % 4);
      for (int lower = 0; lower < known; lower++) {
        images[start + known + lower] = images[start + lower] ^ column;
      }
    }
    for (int i = 0; i < count; i++) {
      int image = (int) key;
      for (int group = 0; group < 8; group++) {
        image ^= images[16 * group + ((digits[i] >>> (4 * group)) & 15)];
      }
      digits[i] = image;
    }
  }

  /**
   * {@link Integer#reverse} of the first {@code count} words, in a form that Java 17 vectorises.
   */
  static void reverse(int[] words, int count) {
    for (int i = 0; i < count; i++) {
      int word = words[i];
      word = ((word & 0x55555555) << 1) | ((word >>> 1) & 0x55555555);
      words[i] = ((word & 0x33333333) << 2) | ((word >>> 2) & 0x33333333);
    }
    for (int i = 0; i < count; i++) {
      int word = words[i];
      word = ((word & 0x0F0F0F0F) << 4) | ((word >>> 4) & 0x0F0F0F0F);
      words[i] = ((word & 0x00FF00FF) << 8) | ((word >>> 8) & 0x00FF00FF);
    }
    for (int i = 0; i < count; i++) {
      words[i] = (words[i] << 16) | (words[i] >>> 16);
    }
  }
}

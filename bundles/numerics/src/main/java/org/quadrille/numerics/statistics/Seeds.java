package org.quadrille.numerics.statistics;

/** Derives independent random streams from a seed, with SplitMix64's mixing function. */
public final class Seeds {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private Seeds() {}

  /** The seed of a numbered stream. It also serves as that stream's first 64 random bits. */
  public static long derive(long seed, long stream) {
    return mix(mix(seed + GOLDEN_GAMMA) + (stream + 1) * GOLDEN_GAMMA);
  }

  /** A bijection in which every bit of the result depends on every bit of the argument. */
  public static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** A number strictly between 0 and 1, from the high 52 of 64 random bits. */
  public static double unit(long bits) {
    return ((double) (bits >>> 12) + 0.5) * 0x1p-52;
  }

  /** The numbers 0 to size - 1 in a random order. */
  public static int[] permutation(int size, long seed) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int j = (int) Long.remainderUnsigned(derive(seed, i), i + 1L);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}

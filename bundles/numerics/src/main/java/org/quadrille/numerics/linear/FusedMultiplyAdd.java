package org.quadrille.numerics.linear;

/**
 * {@link Math#fma} where the processor has it. Elsewhere Java imitates it, a thousand times slower.
 */
final class FusedMultiplyAdd {
  /** Java tells this only through its management classes, which take longer to load than a fit. */
  static final boolean IS_IN_HARDWARE = isQuick();

  private FusedMultiplyAdd() {}

  /** A call takes some 10 ns before it is compiled, and an imitation over 1,000. */
  private static boolean isQuick() {
    for (int trial = 0; trial < 16; trial++) {
      long start = System.nanoTime();
      double value = Math.PI;
      for (int call = 0; call < 64; call++) {
        value = Math.fma(value, 1e-100, Math.E);
      }
      if (value > 0 && System.nanoTime() - start < 64 * 400) {
        return true;
      }
    }
    return false;
  }
}

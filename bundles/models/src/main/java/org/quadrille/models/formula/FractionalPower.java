package org.quadrille.models.formula;

import java.util.Arrays;

/**
 * x^p for a fixed p between -1 and 1, to a few units in the last place and several times faster
 * than {@link Math#pow}. With x = 2^e m (1 + r), where m is the mantissa rounded to 8 binary
 * places, the powers of 2^e and m come from tables, and that of 1 + r from the binomial series. The
 * arithmetic has loops of its own, since the JIT cannot turn one that reads a table into SIMD.
 */
final class FractionalPower implements Kernel {
  private static final int NODES = 256;
  private static final int LOW_BITS = 44;
  private static final int BINADES = 256;
  private static final int LEAST_EXPONENT = -128;

  /** The factor of Veltkamp's splitting, which rounds the low bits away. */
  private static final double SPLITTER = 0x1p44 + 1;

  private final double power;

  /** The powers of the nodes, and then those of the binades. */
  private final double[] table = new double[NODES + BINADES];

  private final double[] binomial = new double[6];

  FractionalPower(double power) {
    this.power = power;
    Arrays.setAll(
        table,
        i ->
            StrictMath.pow(
                i < NODES ? 1 + (double) i / NODES : Math.scalb(1.0, i - NODES + LEAST_EXPONENT),
                power));
    binomial[0] = 1;
    for (int k = 1; k < binomial.length; k++) {
      binomial[k] = binomial[k - 1] * (power - (k - 1)) / k;
    }
  }

  @Override
  public void apply(double[] a, double[] rounded, double[] excess, double[] out, int n) {
    round(a, rounded, n);
    series(a, rounded, excess, n);
    double[] powers = table;
    for (int i = 0; i < n; i++) {
      int leading = (int) (Double.doubleToRawLongBits(rounded[i]) >>> LOW_BITS);
      int place = leading - (Double.MAX_EXPONENT + LEAST_EXPONENT) * NODES;
      if (place >= 0 && place < BINADES * NODES) {
        double scale = powers[NODES + (place >> 8)] * powers[place & (NODES - 1)];
        out[i] = scale + scale * excess[i];
      } else {
        // Negative, zero, NaN, or of an extreme size.
        out[i] = StrictMath.pow(a[i], power);
      }
    }
  }

  private static void round(double[] x, double[] rounded, int n) {
    for (int i = 0; i < n; i++) {
      double large = x[i] * SPLITTER;
      rounded[i] = large - (large - x[i]);
    }
  }

  /** (1 + r)^p - 1. */
  private void series(double[] x, double[] rounded, double[] excess, int n) {
    double c1 = binomial[1];
    double c2 = binomial[2];
    double c3 = binomial[3];
    double c4 = binomial[4];
    double c5 = binomial[5];
    for (int i = 0; i < n; i++) {
      double r = (x[i] - rounded[i]) / rounded[i];
      excess[i] = r * (c1 + r * (c2 + r * (c3 + r * (c4 + r * c5))));
    }
  }
}

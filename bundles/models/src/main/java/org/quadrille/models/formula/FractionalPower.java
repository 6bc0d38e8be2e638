package org.quadrille.models.formula;

import java.util.Arrays;

/**
 * x^p for a fixed p between -1 and 1, to a few units in the last place and several times faster
 * than {@link Math#pow}. With x = 2^e m (1 + r), where m holds the 8 leading bits of the mantissa,
 * the powers of 2^e and m come from tables, and that of 1 + r from the binomial series.
 */
final class FractionalPower implements Kernel {
  private static final int NODES = 256;
  private static final int LOW_BITS = 44;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final int BINADES = 256;
  private static final int LEAST_EXPONENT = -128;

  /** One over each node. */
  private static final double[] RECIPROCALS = reciprocals();

  private final double power;
  private final double[] ofNode = new double[NODES];
  private final double[] ofBinade = new double[BINADES];
  private final double[] binomial = new double[7];

  FractionalPower(double power) {
    this.power = power;
    Arrays.setAll(ofNode, node -> StrictMath.pow(1 + (double) node / NODES, power));
    Arrays.setAll(ofBinade, e -> StrictMath.pow(Math.scalb(1.0, e + LEAST_EXPONENT), power));
    binomial[0] = 1;
    for (int k = 1; k < binomial.length; k++) {
      binomial[k] = binomial[k - 1] * (power - (k - 1)) / k;
    }
  }

  @Override
  public void apply(double[] a, double[] b, double[] c, double[] out, int n) {
    double c1 = binomial[1];
    double c2 = binomial[2];
    double c3 = binomial[3];
    double c4 = binomial[4];
    double c5 = binomial[5];
    double c6 = binomial[6];
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(a[i]);
      int binade = (int) (bits >>> 52) - (Double.MAX_EXPONENT + LEAST_EXPONENT);
      if (binade >= 0 && binade < BINADES) {
        int node = (int) (bits >>> LOW_BITS) & (NODES - 1);
        // A cast from long would make each pass of this loop wait for the one before.
        double rest = Double.longBitsToDouble(ONE | (bits & ((1L << LOW_BITS) - 1))) - 1;
        double r = rest * RECIPROCALS[node];
        double z = r * r;
        double series = c1 + r * c2 + z * (c3 + r * c4 + z * (c5 + r * c6));
        double scale = ofBinade[binade] * ofNode[node];
        out[i] = scale + scale * r * series;
      } else {
        // Negative, zero, NaN, or of an extreme size.
        out[i] = StrictMath.pow(a[i], power);
      }
    }
  }

  private static double[] reciprocals() {
    double[] reciprocals = new double[NODES];
    Arrays.setAll(reciprocals, node -> 1 / (1 + (double) node / NODES));
    return reciprocals;
  }
}

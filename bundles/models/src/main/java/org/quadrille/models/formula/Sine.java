package org.quadrille.models.formula;

/**
 * Sines and cosines from a table and the addition theorem, with no call and no branch that depends
 * on the quadrant. The error is at most a few units in the last place. The arithmetic has loops of
 * its own, which the JIT turns into SIMD.
 */
final class Sine implements Kernel {
  private static final int STEPS = 256;
  private static final int QUARTER = STEPS / 4;
  private static final double STEPS_PER_RADIAN = QUARTER * 2 / Math.PI;

  /** Up to here, a whole number of steps times the step's two leading parts is exact. */
  private static final double LARGEST = 1e4;

  // A step of 2 pi / 256 in three parts, the first two of 33 bits (Cody and Waite's reduction).
  private static final double STEP_HIGH = 0x1.921fb544p0 / QUARTER;
  private static final double STEP_MIDDLE = 0x1.0b4611a6p-34 / QUARTER;
  private static final double STEP_LOW = 0x1.3198a2e037073p-69 / QUARTER;

  /** Adding this rounds to a whole number, and leaves that number in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double[] TABLE = table();

  private final int quarters;

  /** The sine of an angle plus a number of quarter turns: 0, or 1 for the cosine. */
  Sine(int quarters) {
    this.quarters = quarters;
  }

  @Override
  public void apply(double[] angles, double[] sinRest, double[] cosRestLess1, double[] out, int n) {
    reduce(angles, sinRest, n);
    cosinesLess1(sinRest, cosRestLess1, n);
    sines(sinRest, n);
    int turned = quarters * QUARTER;
    for (int i = 0; i < n; i++) {
      double x = angles[i];
      if (Math.abs(x) <= LARGEST) {
        int step = (int) Double.doubleToRawLongBits(x * STEPS_PER_RADIAN + ROUNDER) + turned;
        double sin = TABLE[step & (STEPS - 1)];
        double cos = TABLE[(step + QUARTER) & (STEPS - 1)];
        out[i] = sin + (sin * cosRestLess1[i] + cos * sinRest[i]);
      } else {
        out[i] = quarters == 0 ? StrictMath.sin(x) : StrictMath.cos(x);
      }
    }
  }

  /** What is left of each angle after the nearest whole number of steps. */
  private static void reduce(double[] angles, double[] rest, int n) {
    for (int i = 0; i < n; i++) {
      double k = (angles[i] * STEPS_PER_RADIAN + ROUNDER) - ROUNDER;
      rest[i] = angles[i] - k * STEP_HIGH - k * STEP_MIDDLE - k * STEP_LOW;
    }
  }

  private static void cosinesLess1(double[] small, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double z = small[i] * small[i];
      out[i] = z * (-0.5 + z * (1.0 / 24 - z * (1.0 / 720)));
    }
  }

  private static void sines(double[] small, int n) {
    for (int i = 0; i < n; i++) {
      double r = small[i];
      double z = r * r;
      small[i] = r + r * z * (-1.0 / 6 + z * (1.0 / 120 - z * (1.0 / 5040)));
    }
  }

  /** Built from one quadrant, so that the zeros are exact. */
  private static double[] table() {
    double[] table = new double[STEPS];
    for (int k = 1; k <= QUARTER; k++) {
      double sin = StrictMath.sin(k * Math.PI / (2 * QUARTER));
      table[k] = sin;
      table[2 * QUARTER - k] = sin;
      table[2 * QUARTER + k] = -sin;
      table[STEPS - k] = -sin;
    }
    return table;
  }
}

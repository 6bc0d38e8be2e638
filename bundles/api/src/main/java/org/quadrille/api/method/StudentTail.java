package org.quadrille.api.method;

/**
 * The upper tail of Student's t. It works in logarithms, so that no far tail overflows. The numbers
 * of formulas are those of Abramowitz and Stegun, Handbook of Mathematical Functions.
 */
record StudentTail(double freedom) {
  /** From here on the expansion about the normal is more accurate than the continued fraction. */
  private static final double NEARLY_NORMAL = 1e5;

  /** From here on five terms give the ratio of two gamma functions to the last digit. */
  private static final double ASYMPTOTIC = 20;

  /** Newton's method squares its error, so a step this small leaves none. */
  private static final double LAST_STEP = 1e-9;

  /** Beside the median, rounding can keep the steps larger than that. */
  private static final int MOST_STEPS = 50;

  /** A few units in the last place. */
  private static final double CONVERGED = 1e-15;

  /** The value that is passed with a probability under 1/2, whose normal score is given too. */
  double inverse(double tail, double score) {
    if (freedom >= NEARLY_NORMAL) {
      return expansion(score);
    }
    double a = freedom / 2;
    double logBeta = logBetaWithHalf(a);
    // The tail's logarithm is concave in that of t, so Newton's method converges from anywhere.
    double logT = StrictMath.log(score);
    for (int i = 0; i < MOST_STEPS; i++) {
      // 26.7.1: the tail is half of I_x(a, 1/2), with x = freedom / (freedom + t^2) = 1 - y.
      double logOdds = 2 * logT - StrictMath.log(freedom);
      double logX = -logOnePlusExp(logOdds);
      double logY = -logOnePlusExp(-logOdds);
      double logTimesDensity = a * logX + logY / 2 - logBeta;
      double x = StrictMath.exp(logX);
      double logTail =
          x < (a + 1) / (a + 2.5)
              ? logTimesDensity + StrictMath.log(fraction(a, 0.5, x) / freedom)
              : StrictMath.log(
                  0.5 - StrictMath.exp(logTimesDensity) * fraction(0.5, a, StrictMath.exp(logY)));
      double step = (logTail - StrictMath.log(tail)) * StrictMath.exp(logTail - logTimesDensity);
      logT += step;
      if (Math.abs(step) < LAST_STEP) {
        break;
      }
    }
    return StrictMath.exp(logT);
  }

  /** 26.7.5. */
  private double expansion(double z) {
    double s = z * z;
    double g1 = (s + 1) / 4;
    double g2 = ((5 * s + 16) * s + 3) / 96;
    double g3 = (((3 * s + 19) * s + 17) * s - 15) / 384;
    double g4 = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
    return z * (1 + (g1 + (g2 + (g3 + g4 / freedom) / freedom) / freedom) / freedom);
  }

  /** The continued fraction of the incomplete beta function, 26.5.8, by Lentz's method. */
  private static double fraction(double a, double b, double x) {
    double value = 1;
    double numerators = 1;
    double denominators = 0;
    double change = 0;
    for (int k = 1; Math.abs(change - 1) > CONVERGED || k % 2 == 0; k++) {
      int m = k / 2;
      double term =
          (k % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x / ((a + k - 1) * (a + k));
      numerators = 1 + term / numerators;
      denominators = 1 / (1 + term * denominators);
      change = (k % 2 == 0 ? change : 1) * numerators * denominators;
      value *= numerators * denominators;
    }
    return 1 / value;
  }

  /** The logarithm of B(a, 1/2), by recurrence up to where Stirling's series serves. */
  private static double logBetaWithHalf(double a) {
    double factor = Math.sqrt(Math.PI);
    double z = a;
    for (; z < ASYMPTOTIC; z++) {
      factor *= (z + 0.5) / z;
    }
    double w = 1 / (z * z);
    double series =
        1.0 / 8 - w * (1.0 / 192 - w * (1.0 / 640 - w * (17.0 / 14336 - w * 31 / 18432)));
    return StrictMath.log(factor / Math.sqrt(z)) + series / z;
  }

  private static double logOnePlusExp(double x) {
    return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
  }
}

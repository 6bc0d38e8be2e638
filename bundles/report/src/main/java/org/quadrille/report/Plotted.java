package org.quadrille.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/** Numbers as a figure needs them: no more of them, and no more digits, than an eye can see. */
final class Plotted {
  private Plotted() {}

  /** The values at some positions, rounded. */
  static double[] of(double[] values, int[] positions) {
    return of(Arrays.stream(positions).mapToDouble(at -> values[at]).toArray());
  }

  /** The values, rounded to a ten-thousandth of their range whatever their offset. */
  static double[] of(double[] values) {
    double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    double range = Arrays.stream(values).filter(Double::isFinite).max().orElse(0) - low;
    if (range == 0 || !Double.isFinite(range)) {
      return values;
    }
    int decimals = 4 - (int) Math.floor(Math.log10(range));
    double[] rounded = values.clone();
    double factor = Math.pow(10, Math.abs(decimals));
    for (int i = 0; i < rounded.length; i++) {
      if (Math.abs(decimals) <= 22) {
        // These powers of ten are exact, so the quotient prints short.
        rounded[i] =
            decimals >= 0
                ? Math.rint(values[i] * factor) / factor
                : Math.rint(values[i] / factor) * factor;
      } else if (Double.isFinite(values[i])) {
        rounded[i] =
            new BigDecimal(values[i]).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
      }
    }
    return rounded;
  }
}

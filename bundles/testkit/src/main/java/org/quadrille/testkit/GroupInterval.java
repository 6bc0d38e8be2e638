package org.quadrille.testkit;

import java.util.Arrays;
import org.quadrille.api.result.Estimate;

/** The 95% interval of an average that a layout stands for: Student's t over its groups. */
final class GroupInterval {
  private GroupInterval() {}

  static Estimate of(double[] values, int[] groups) {
    int size = Arrays.stream(groups).max().orElseThrow() + 1;
    double mean = Arrays.stream(values).average().orElseThrow();
    double[] sums = new double[size];
    for (int run = 0; run < values.length; run++) {
      sums[groups[run]] += values[run] - mean;
    }
    int filled = (int) Arrays.stream(groups).distinct().count();
    double squares = Arrays.stream(sums).map(sum -> sum * sum).sum();
    double standardError = Math.sqrt(squares * filled / (filled - 1)) / values.length;
    return Estimate.around(mean, student(filled - 1) * standardError);
  }

  /** Abramowitz and Stegun, Handbook of Mathematical Functions, 26.7.5, at 0.975. */
  private static double student(int freedom) {
    double n = freedom;
    return switch (freedom) {
      case 1 -> 12.706;
      case 2 -> 4.303;
      default -> 1.959964 + (2.372271 + (2.822499 + (2.555850 + 1.589534 / n) / n) / n) / n;
    };
  }
}

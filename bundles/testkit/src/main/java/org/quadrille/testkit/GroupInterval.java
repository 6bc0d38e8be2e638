package org.quadrille.testkit;

import java.util.Arrays;
import org.quadrille.api.method.Quantiles;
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
    return Estimate.around(mean, Quantiles.student(0.975, filled - 1) * standardError);
  }
}

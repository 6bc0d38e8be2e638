package org.quadrille.engine.answer;

import java.util.Arrays;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.numerics.validation.OutOfSample;

/**
 * How far off a prediction may be, from the errors on runs that the fit had not seen. It is the
 * jackknife interval of Barber, Candès, Ramdas and Tibshirani, "Predictive inference with the
 * jackknife+", and assumes no distribution for the errors.
 */
final class ErrorBound {
  /** An exact fit still rounds. */
  private static final double ROUND_OFF_ULPS = 16;

  private ErrorBound() {}

  /** The bound that a new run's error stays under with this probability; NaN without a run. */
  static double of(OutOfSample runs, double confidence) {
    int count = runs.size();
    double[] errors = Arrays.stream(runs.residuals()).map(Math::abs).sorted().toArray();
    if (count == 0) {
      return Double.NaN;
    }
    int rank = (int) Math.ceil((count + 1) * confidence);
    double bound = errors[Math.min(rank, count) - 1];
    if (rank > count) {
      // The runs are too few to show so rare an error; Student's distribution stands in for its
      // tail.
      double rootMeanSquare = Arrays.stream(errors).reduce(0, StrictMath::hypot) / Math.sqrt(count);
      bound = Math.max(bound, CriticalValues.student(confidence, count) * rootMeanSquare);
    }
    double size = Arrays.stream(runs.values()).map(Math::abs).max().orElseThrow();
    return Math.max(bound, ROUND_OFF_ULPS * Math.ulp(size));
  }
}

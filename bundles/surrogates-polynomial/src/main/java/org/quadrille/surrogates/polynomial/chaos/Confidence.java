package org.quadrille.surrogates.polynomial.chaos;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.quadrille.numerics.statistics.CriticalValues;
import org.quadrille.surrogates.polynomial.fit.Runs;

/** Jackknife intervals for estimates that are, to first order, weighted sums of the runs. */
final class Confidence {
  /** At 95%, Student's t is then 2. */
  private static final int MOST_FREEDOM = 60;

  private final double level;
  private final Map<Integer, Double> factors = new ConcurrentHashMap<>();

  Confidence(double level) {
    this.level = level;
  }

  /** Half an interval, in standard errors that are well known. */
  double factor() {
    return factor(MOST_FREEDOM);
  }

  /**
   * Half the interval of Σ wᵢyᵢ, whose standard error is √Σ(wᵢrᵢ)² with the runs of a unit summed
   * first. When a few runs carry that sum it is itself uncertain, so the degrees of freedom are
   * Satterthwaite's.
   */
  double halfWidth(Runs runs, double[] weights, double[] residuals) {
    double squares = 0;
    double fourths = 0;
    for (int[] unit : runs.units()) {
      double error = 0;
      for (int i : unit) {
        error += weights[i] * residuals[i];
      }
      squares += error * error;
      fourths += error * error * error * error;
    }
    double freedom = fourths > 0 ? 3 * squares * squares / fourths : MOST_FREEDOM;
    int most = Math.min(MOST_FREEDOM, runs.units().length - 1);
    return factor((int) Math.max(1, Math.min(freedom, most))) * Math.sqrt(squares);
  }

  private double factor(int freedom) {
    return factors.computeIfAbsent(freedom, f -> CriticalValues.student(level, f));
  }
}

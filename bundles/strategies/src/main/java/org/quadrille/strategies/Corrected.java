package org.quadrille.strategies;

import java.util.Map;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Estimate;

/**
 * A mean that controls have corrected, beside what it would have been without them.
 *
 * @param coefficients the multiple of each control that was taken off the output
 * @param outputSd the standard deviation of one run
 * @param residualSd the same, after the controls were taken off
 */
record Corrected(
    Estimate mean,
    Estimate plain,
    Map<String, Double> coefficients,
    double outputSd,
    double residualSd) {
  /** Two spreads from eight replicates differ by this factor by chance one time in twenty. */
  private static final double CLEARLY_WIDER = 2;

  /** An exact control leaves only round-off, which no spread between runs shows. */
  private static final double ROUND_OFF_ULPS = 16;

  /** How many times smaller the variance of one run has become. */
  double varianceReduction() {
    double ratio = outputSd / Math.max(residualSd, Math.ulp(outputSd));
    return ratio * ratio;
  }

  /** Whether the controls did no harm, to a single run or to the design's evenness. */
  boolean helps() {
    double noise = CLEARLY_WIDER * plain.halfWidth() + roundOff();
    return mean.isDefined() && varianceReduction() > 1 && !(mean.halfWidth() > noise);
  }

  Finding<Estimate> finding(String method) {
    return Finding.of(method, Estimate.around(mean.value(), Math.max(mean.halfWidth(), roundOff())))
        .with("coefficients", coefficients)
        .with("variance_reduction", varianceReduction())
        .with("plain", plain);
  }

  /** This correction where it helps, and the plain average where it does not. */
  Finding<Estimate> unlessHarmful(Finding<Estimate> finding) {
    return helps() ? finding : Finding.of(PlainStrategy.ID, plain);
  }

  private double roundOff() {
    return ROUND_OFF_ULPS * Math.ulp(Math.abs(mean.value()) + outputSd);
  }
}

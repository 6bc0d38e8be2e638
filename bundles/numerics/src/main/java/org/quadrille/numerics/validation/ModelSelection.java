package org.quadrille.numerics.validation;

import org.quadrille.numerics.linear.Vectors;

/**
 * The one rule for choosing between two fits of the same runs: the one-standard-error rule of
 * Breiman, Friedman, Olshen and Stone ("Classification and Regression Trees"), on the logarithm of
 * the ratio of their errors. The factor that it asks for is near 1 where many runs agree, and about
 * 4 where one run decides.
 */
public final class ModelSelection {
  private ModelSelection() {}

  /** Whether a candidate predicts better than the fit in use by more than luck explains. */
  public static boolean prefers(OutOfSample candidate, OutOfSample current) {
    OutputScale scale = OutputScale.of(current.values());
    double[] own = squaredErrors(candidate.standardised(scale));
    double[] other = squaredErrors(current.standardised(scale));
    double ownSum = Vectors.sum(own);
    double otherSum = Vectors.sum(other);
    if (ownSum == 0 || !Double.isFinite(otherSum)) {
      return Double.isFinite(ownSum) && otherSum != 0;
    }
    // The delta method, with the errors paired by run.
    double[] contributions = Vectors.plus(Vectors.times(1 / otherSum, other), -1 / ownSum, own);
    return Math.log(otherSum / ownSum) > Vectors.norm(current.byUnit(contributions));
  }

  private static double[] squaredErrors(OutOfSample runs) {
    double[] residuals = runs.residuals();
    return Vectors.product(runs.weights(), Vectors.product(residuals, residuals));
  }
}

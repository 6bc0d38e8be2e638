package org.quadrille.surrogates.polynomial.fit;

import org.quadrille.api.result.Data;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;

/**
 * An expansion of a {@link Response}'s values, and what its intervals need.
 *
 * @param runs under the expansion's bases
 * @param residuals each run's value less what a fit without it predicts
 * @param details what the result shows of it
 */
public record Fit(
    Runs runs, Expansion expansion, double[] residuals, Influence influence, Data details) {
  public double meanSquaredError() {
    return Vectors.dot(residuals, residuals) / residuals.length;
  }

  /** The derivative of the expansion's variance by each run's value. */
  public double[] onVariance() {
    return influence.onVariance(expansion);
  }

  /** The jackknife's standard error of the expansion's variance. */
  public double varianceError() {
    return Vectors.norm(Vectors.product(onVariance(), residuals));
  }

  public Fit withResiduals(double[] others) {
    return new Fit(runs, expansion, others, influence, details);
  }
}

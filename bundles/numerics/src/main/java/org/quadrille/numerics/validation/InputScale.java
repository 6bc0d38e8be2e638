package org.quadrille.numerics.validation;

import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/** An input in standard deviations; of its logarithm, for a distribution that is stated by that. */
public record InputScale(boolean isLogarithmic, double centre, double spread) {
  public static InputScale of(Distribution distribution) {
    if (distribution instanceof Distribution.LogNormal log) {
      return new InputScale(true, log.mu(), log.sigma());
    } else if (distribution instanceof Distribution.LogUniform log) {
      double low = Math.log(log.low());
      double high = Math.log(log.high());
      return new InputScale(true, low / 2 + high / 2, (high - low) / Math.sqrt(12));
    }
    Marginal marginal = Marginal.of(distribution);
    return new InputScale(false, marginal.mean(), Math.sqrt(marginal.variance()));
  }

  public double standardise(double value) {
    return ((isLogarithmic ? StrictMath.log(value) : value) - centre) / spread;
  }
}

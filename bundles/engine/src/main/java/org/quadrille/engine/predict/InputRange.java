package org.quadrille.engine.predict;

import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/**
 * The values that an input takes, and those among them that a study's runs can have reached.
 *
 * @param usualLow the lower end, or a far quantile where the density fades; likewise {@code
 *     usualHigh}
 */
record InputRange(Marginal law, double low, double high, double usualLow, double usualHigh) {
  private static final double REMOTE = 1e-8;

  static InputRange of(Distribution distribution) {
    Marginal law = Marginal.of(distribution);
    double low = law.low();
    double high = law.high();
    return new InputRange(
        law,
        low,
        high,
        isReached(law, low) ? low : law.quantile(REMOTE),
        isReached(law, high) ? high : law.upperQuantile(REMOTE));
  }

  boolean holds(double value) {
    return law.isDiscrete() ? law.density(value) > 0 : value >= low && value <= high;
  }

  private static boolean isReached(Marginal law, double end) {
    return law.density(end) > 0 || Double.isFinite(law.high() - law.low());
  }

  boolean isRemote(double value) {
    return value < usualLow || value > usualHigh;
  }
}

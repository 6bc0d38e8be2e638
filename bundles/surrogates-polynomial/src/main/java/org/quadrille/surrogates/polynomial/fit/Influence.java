package org.quadrille.surrogates.polynomial.fit;

import java.util.Optional;
import org.quadrille.surrogates.polynomial.expansion.Expansion;

/** How a fit's estimates depend on the runs, and what the runs cannot tell it. */
public interface Influence {
  /** The weight of each run's value in the mean. */
  double[] onMean();

  /**
   * The mean's standard deviation as the fit itself believes it. Unlike the residuals, this knows
   * of the tails that no run reached.
   */
  default double meanSpread() {
    return 0;
  }

  /** The derivative of the expansion's variance by each run's value. */
  double[] onVariance(Expansion expansion);

  /** The posterior variance of each term's coefficient, if the fit has a belief about that. */
  default Optional<double[]> coefficientVariances(double unexplained) {
    return Optional.empty();
  }

  /** The fit's standard deviation at some points, if it has a belief about that. */
  default Optional<double[]> deviations(double[][] points) {
    return Optional.empty();
  }
}

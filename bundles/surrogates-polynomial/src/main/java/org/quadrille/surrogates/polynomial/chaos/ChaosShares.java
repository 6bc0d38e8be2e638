package org.quadrille.surrogates.polynomial.chaos;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.SurrogateIntervals;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.fit.Fit;

/**
 * The variance and the indices of an expansion.
 *
 * @param expected its coefficients have the squares that the posterior expects
 */
record ChaosShares(Expansion expected, SurrogateIntervals intervals) implements VarianceShares {
  /** Splits the variance that the fit misses, as far as the doubt of its coefficients tells how. */
  static ChaosShares of(Fit fit, SurrogateIntervals intervals) {
    Expansion fitted = fit.expansion();
    double unexplained = intervals.unexplained();
    double[] variances = fit.influence().coefficientVariances(unexplained).orElse(new double[0]);
    double all = Vectors.sum(variances);
    if (!(all > 0)) {
      return new ChaosShares(fitted, intervals);
    }
    double trust = Math.min(1, unexplained / all);
    double[] sizes = fitted.coefficients().clone();
    Arrays.setAll(sizes, t -> Math.sqrt(sizes[t] * sizes[t] + trust * variances[t]));
    return new ChaosShares(
        new Expansion(fitted.bases(), fitted.mean(), 1, fitted.terms(), sizes), intervals);
  }

  @Override
  public Estimate variance() {
    return intervals.variance();
  }

  @Override
  public List<Estimate> indices(List<Share> shares) {
    return intervals.shares(expected.shares(shares));
  }

  @Override
  public Optional<List<Estimate>> shapley() {
    return Optional.of(intervals.shares(expected.shapley()));
  }
}

package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.fit.Influence;
import org.quadrille.surrogates.polynomial.fit.Recomputable;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The influence of the runs on a Bayesian fit, whose coefficients are λ·ΦᵀPy.
 *
 * @param variances the prior variance λ of each term
 * @param scale the factor of the prior that suits this output
 */
record BayesInfluence(
    Runs runs,
    Recomputable<Posterior> posterior,
    double[] onMean,
    double meanSpread,
    double[] variances,
    UnseenVariance unseenVariance,
    PredictiveVariance predictive,
    double scale)
    implements Influence {
  @Override
  public double[][] onSquares(Expansion expansion, int[][] termSets) {
    double[] weights = new double[variances.length];
    Arrays.setAll(weights, t -> 2 * variances[t] * expansion.coefficients()[t]);
    double[][] sums = runs.sums(expansion.terms(), weights, termSets);
    return Arrays.stream(sums).map(posterior.get()::project).toArray(double[][]::new);
  }

  @Override
  public double[] unseen(List<VarianceShares.Share> shares) {
    return Arrays.stream(unseenVariance.of(shares)).map(variance -> scale * variance).toArray();
  }

  @Override
  public Optional<double[]> deviations(double[][] points) {
    return Optional.of(
        Arrays.stream(predictive.at(points))
            .map(variance -> Math.sqrt(Math.max(0, scale) * variance))
            .toArray());
  }
}

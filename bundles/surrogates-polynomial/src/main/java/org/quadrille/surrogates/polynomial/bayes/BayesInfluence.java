package org.quadrille.surrogates.polynomial.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Vectors;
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
    Recomputable<GaussianPosterior> posterior,
    double[] onMean,
    double meanSpread,
    double[] variances,
    UnseenVariance unseenVariance,
    PredictiveVariance predictive,
    double scale)
    implements Influence {
  @Override
  public double[] onVariance(Expansion expansion) {
    double[] weights = Vectors.times(2, Vectors.product(variances, expansion.coefficients()));
    return posterior.get().weights(runs.sum(expansion.terms(), weights));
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

package org.quadrille.surrogates.polynomial.transform;

import java.util.Arrays;
import java.util.Optional;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.fit.Fit;
import org.quadrille.surrogates.polynomial.fit.Influence;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The influence of the runs on a fit that is not linear in them. Each run is taken to move the fit
 * near itself only, by as much as it moves the mean.
 */
record LocalInfluence(Runs runs, Fit warped, Scale scale, double meanSpread) implements Influence {
  @Override
  public double[] onMean() {
    return warped.influence().onMean();
  }

  @Override
  public Optional<double[]> deviations(double[][] points) {
    double[] stretches =
        Arrays.stream(warped.expansion().predict(points))
            .map(image -> 1 / scale.slopeAt(image))
            .toArray();
    return warped.influence().deviations(points).map(own -> Vectors.product(own, stretches));
  }

  @Override
  public double[] onVariance(Expansion expansion) {
    return Vectors.product(
        runs.sum(expansion.terms(), Vectors.times(2, expansion.coefficients())), onMean());
  }
}

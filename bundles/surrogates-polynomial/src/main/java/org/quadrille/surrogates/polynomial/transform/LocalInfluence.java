package org.quadrille.surrogates.polynomial.transform;

import java.util.Arrays;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;
import org.quadrille.surrogates.polynomial.fit.Influence;
import org.quadrille.surrogates.polynomial.fit.Runs;

/**
 * The influence of the runs on a fit that is not linear in them. Each run is taken to move the fit
 * near itself only, by as much as it moves the mean.
 */
record LocalInfluence(Runs runs, double[] onMean, double meanSpread) implements Influence {
  @Override
  public double[][] onSquares(Expansion expansion, int[][] termSets) {
    double[] twice = Vectors.times(2, expansion.coefficients());
    double[][] sums = runs.sums(expansion.terms(), twice, termSets);
    for (double[] sum : sums) {
      Arrays.setAll(sum, i -> sum[i] * onMean[i]);
    }
    return sums;
  }
}

package org.quadrille.surrogates.polynomial.chaos;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.Expansion;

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
    double[] variances,
    UnseenVariance unseenVariance,
    double scale)
    implements Influence {
  @Override
  public double[][] onSquares(Expansion expansion, int[][] termSets) {
    int[][] setsOfTerm = invert(termSets, variances.length);
    double[] coefficients = expansion.coefficients();
    double[][] sums = new double[termSets.length][runs.size()];
    runs.table()
        .forEachColumn(
            expansion.terms(),
            (t, column) -> {
              for (int s : setsOfTerm[t]) {
                Vectors.addScaled(sums[s], 2 * variances[t] * coefficients[t], column);
              }
            });
    return Arrays.stream(sums).map(posterior.get()::project).toArray(double[][]::new);
  }

  @Override
  public double[] unseen(List<VarianceShares.Share> shares) {
    return Arrays.stream(unseenVariance.of(shares)).map(variance -> scale * variance).toArray();
  }

  private static int[][] invert(int[][] sets, int members) {
    int[] counts = new int[members];
    for (int[] set : sets) {
      for (int member : set) {
        counts[member]++;
      }
    }
    int[][] inverse = new int[members][];
    Arrays.setAll(inverse, member -> new int[counts[member]]);
    for (int s = 0; s < sets.length; s++) {
      for (int member : sets[s]) {
        inverse[member][--counts[member]] = s;
      }
    }
    return inverse;
  }
}

package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Selection;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/** A Gaussian copula that is fitted to some columns, by the correlation of their normal scores. */
final class GaussianFit {
  private GaussianFit() {}

  /**
   * Spearman's correlations within each block, to three decimals; nothing if one column follows
   * from others.
   */
  static Optional<Correlation> of(Map<String, double[]> sample, List<List<String>> blocks) {
    List<Correlation.Pair> pairs = new ArrayList<>();
    for (List<String> block : blocks) {
      double[][] matrix = Dependence.correlations(scores(sample, block));
      double[][] shifted = Matrices.copy(matrix);
      // Rounding the entries must leave it positive definite.
      Matrices.addToDiagonal(shifted, -0.0006 * block.size());
      if (Cholesky.of(shifted, Workers.SERIAL).isEmpty()) {
        return Optional.empty();
      }
      for (int j = 0; j < matrix.length; j++) {
        for (int k = j + 1; k < matrix.length; k++) {
          double rho = Math.rint(6000 / Math.PI * StrictMath.asin(matrix[j][k] / 2)) / 1000;
          pairs.add(new Correlation.Pair(block.get(j), block.get(k), rho));
        }
      }
    }
    return Optional.of(spearman(pairs));
  }

  static Correlation spearman(List<Correlation.Pair> pairs) {
    return new Correlation(pairs, Correlation.Measure.SPEARMAN, Selection.of("gaussian"));
  }

  /**
   * Whether the columns are independent once the fitted correlation is taken out of their scores.
   */
  static boolean holds(Map<String, double[]> sample, List<String> block) {
    double[][] scores = scores(sample, block);
    Arrays.setAll(scores, j -> Dependence.standardised(scores[j]));
    Optional<Cholesky> factor = Cholesky.of(Dependence.correlations(scores), Workers.SERIAL);
    if (factor.isEmpty()) {
      return false;
    }
    double[][] white = factor.get().solveLower(scores, Workers.SERIAL);
    Map<String, double[]> residuals = new LinkedHashMap<>();
    block.forEach(name -> residuals.put(name, white[residuals.size()]));
    return Dependence.of(residuals).isEmpty();
  }

  private static double[][] scores(Map<String, double[]> sample, List<String> block) {
    return block.stream()
        .map(name -> new NaturalRanking().rank(sample.get(name)))
        .map(ranks -> Vectors.times(1.0 / (ranks.length + 1), ranks))
        .map(shares -> Arrays.stream(shares).map(StandardNormal::quantile).toArray())
        .toArray(double[][]::new);
  }
}

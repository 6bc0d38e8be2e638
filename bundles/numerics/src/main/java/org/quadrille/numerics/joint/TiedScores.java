package org.quadrille.numerics.joint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.method.CopulaFamily;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.integration.Quantiles;
import org.quadrille.numerics.statistics.Seeds;

/**
 * A discrete value stands for a range of normal scores, so it tells less about the other inputs
 * than its score does. To draw those given the value, its score is first drawn anew within that
 * range, by Gibbs sampling (Hoff, "Extending the rank likelihood for semiparametric copula
 * estimation").
 *
 * @param scores a column for each input of a block
 * @param ranges for each input the low and the high ends; nothing for one that has no ties
 */
record TiedScores(double[][] scores, double[][][] ranges) {
  /** One step is exact for one input. Several hold each other back, and take a few sweeps. */
  private static final int SWEEPS = 6;

  /** A value that is less likely than this leaves under 0.3% of its score's variance open. */
  private static final double LEAST_MASS = 0.02;

  private static final double REACH = 8;
  private static final int GRID = 1000;

  private static final UnaryOperator<double[]> PROBABILITIES =
      Quantiles.atScores(Marginal.of(new Distribution.Uniform(0, 1)));

  /** Whether any value of an input is likely enough for this to matter. */
  static boolean matter(Marginal marginal) {
    return marginal.hasTies()
        && IntStream.range(0, 100)
            .anyMatch(k -> marginal.mass(marginal.quantile((k + 0.5) / 100)) > LEAST_MASS);
  }

  /** The share of its normal score's variance that an input's value tells. */
  static double told(Marginal marginal) {
    double[] scores = IntStream.range(0, GRID).mapToDouble(k -> score((k + 0.5) / GRID)).toArray();
    double[][] ends =
        range(marginal, Arrays.stream(scores).map(marginal::atScore).toArray(), scores);
    double sum = 0;
    for (int k = 0; k < GRID; k++) {
      double mass = StandardNormal.cdf(ends[1][k]) - StandardNormal.cdf(ends[0][k]);
      double fall = StandardNormal.density(ends[0][k]) - StandardNormal.density(ends[1][k]);
      double mean = mass > 0 ? fall / mass : scores[k];
      sum += mean * mean;
    }
    return Math.max(1, sum) / GRID;
  }

  /** The lowest and the highest scores that give the same values as these do. */
  static double[][] range(Marginal marginal, double[] values, double[] scores) {
    double[][] ends = {scores.clone(), scores.clone()};
    for (int i = 0; i < values.length; i++) {
      double mass = marginal.mass(values[i]);
      if (mass > 0) {
        ends[0][i] = score(marginal.cdf(values[i]) - mass);
        ends[1][i] = score(marginal.cdf(values[i]));
      }
    }
    return ends;
  }

  /**
   * The scores, with those of the kept inputs drawn anew given all kept values.
   *
   * @param order the kept inputs, and then the others
   * @param fresh independent normal scores, in that order
   * @param copulas the copula of some inputs, in their order
   */
  double[][] redrawn(
      BitSet kept, int[] order, double[][] fresh, Function<int[], CopulaFamily.Copula> copulas) {
    int last = kept.cardinality() - 1;
    int[] places =
        IntStream.rangeClosed(0, last).filter(k -> ranges[order[k]].length > 0).toArray();
    double[][] drawn = scores.clone();
    for (int left = places.length > 1 ? SWEEPS - 1 : 0; left >= 0; left--) {
      for (int place : places) {
        // A copula joins two inputs at least.
        int[] members = Arrays.copyOf(order, Math.max(2, last + 1));
        members[place] = order[last];
        members[last] = order[place];
        drawn[order[place]] =
            step(copulas.apply(members), drawn, members, last, uniform(fresh[place], left));
      }
    }
    return drawn;
  }

  /** One input's score within its range, given those before it in Rosenblatt's transform. */
  private double[] step(
      CopulaFamily.Copula copula, double[][] drawn, int[] members, int place, double[] uniform) {
    double[] low = ranges[members[place]][0];
    double[] high = ranges[members[place]][1];
    double[][] ordered = CopulaBlock.pick(drawn, members);
    ordered[place] = low;
    double[] from = PROBABILITIES.apply(copula.decorrelate(ordered)[place]);
    ordered[place] = high;
    double[][] independent = copula.decorrelate(ordered);
    double[] to = PROBABILITIES.apply(independent[place]);
    independent[place] = new double[low.length];
    Arrays.setAll(independent[place], i -> score(from[i] + uniform[i] * (to[i] - from[i])));
    double[] found = copula.correlate(independent)[place];
    Arrays.setAll(found, i -> Math.max(low[i], Math.min(high[i], found[i])));
    return found;
  }

  /** The last sweep keeps the points' even spread. Those before it take hashes of them. */
  private static double[] uniform(double[] fresh, int sweepsLeft) {
    return sweepsLeft == 0
        ? PROBABILITIES.apply(fresh)
        : Arrays.stream(fresh)
            .map(z -> Seeds.unit(Seeds.derive(Double.doubleToLongBits(z), sweepsLeft)))
            .toArray();
  }

  private static double score(double probability) {
    return Math.max(-REACH, Math.min(REACH, StandardNormal.quantile(probability)));
  }
}

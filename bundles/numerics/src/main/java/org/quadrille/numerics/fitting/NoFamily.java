package org.quadrille.numerics.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;

/**
 * Alternatives that belong to no family: the bins' probabilities come from a Bayesian bootstrap,
 * and each side has an {@link OpenTail}.
 */
record NoFamily(double[] edges, double[] counts, OpenTail lower, OpenTail upper) {
  /** Up to this many measurements cannot tell a family's tail from another. */
  private static final double FEW = 70;

  /** With so few, this share of the alternatives has no family, however well one fits. */
  private static final double SHARE = 0.3;

  /** A family never gets all the credit: it may fit the values, and not what lies past them. */
  private static final double LEAST_SHARE = 0.04;

  /** Akaike's penalty for the two tails' four parameters. */
  private static final double PENALTY = 8;

  static NoFamily of(Distribution.Histogram sample, double count) {
    double[] edges = sample.edges().stream().mapToDouble(edge -> edge).toArray();
    double total = sample.weights().stream().mapToDouble(weight -> weight).sum();
    double[] counts =
        sample.weights().stream().mapToDouble(weight -> weight * count / total).toArray();
    int half = Math.max(1, (edges.length - 1) / 2);
    return new NoFamily(
        edges,
        counts,
        OpenTail.of(reversed(edges), reversed(Arrays.copyOf(counts, edges.length)), count, half),
        OpenTail.of(edges, Arrays.copyOfRange(counts, 1, counts.length), count, half));
  }

  /** Its share of the alternatives beside the best family, by how much better its tails fit. */
  double share(Marginal best) {
    double odds =
        StrictMath.exp((PENALTY - lower.gain(best::cdf) - upper.gain(best::survival)) / 2);
    double few = SHARE * Math.min(1, StrictMath.pow(FEW / Arrays.stream(counts).sum(), 2));
    return Math.min(1 - SHARE, Math.max(Math.max(LEAST_SHARE, few), 1 / (1 + odds)));
  }

  /**
   * Draws alternatives, each of which gives the value at a normal score.
   *
   * @param followsData whether the stated distribution is the measurements' own, with their gaps
   */
  List<DoubleUnaryOperator> draw(
      Marginal stated, boolean followsData, int draws, RandomGenerator random) {
    int low = lower.edges().length - 1;
    int high = edges.length - upper.edges().length;
    List<DoubleUnaryOperator> lefts = lower.draw(draws, random);
    List<DoubleUnaryOperator> rights = upper.draw(draws, random);
    double[] knots = followsData ? Arrays.stream(edges).map(stated::cdf).toArray() : edges;
    List<DoubleUnaryOperator> all = new ArrayList<>();
    for (int k = 0; k < draws; k++) {
      double[] below = Alternatives.shares(counts, 1.0 / counts.length, random);
      Arrays.parallelPrefix(below, Double::sum);
      DoubleUnaryOperator left = lefts.get(k);
      DoubleUnaryOperator right = rights.get(k);
      all.add(
          z -> {
            double u = StandardNormal.cdf(z);
            if (u >= below[high]) {
              return right.applyAsDouble(Math.min(1, StandardNormal.cdf(-z) / (1 - below[high])));
            } else if (u <= below[low]) {
              return left.applyAsDouble(u / below[low]);
            }
            int bin =
                IntStream.range(low, high).filter(i -> u < below[i + 1]).findFirst().orElseThrow();
            double place =
                knots[bin]
                    + (knots[bin + 1] - knots[bin])
                        * (u - below[bin])
                        / (below[bin + 1] - below[bin]);
            return followsData ? stated.quantile(place) : place;
          });
    }
    if (stated.isDiscrete()) {
      DoubleUnaryOperator rounded = rounding(stated.quadrature(1).nodes());
      all.replaceAll(rounded::compose);
    }
    return all;
  }

  /** Values that recur have none between them, and counts stay counts beyond the outer bins too. */
  private DoubleUnaryOperator rounding(double[] values) {
    boolean whole = Arrays.stream(values).allMatch(x -> x >= 0 && x == Math.rint(x));
    boolean recur = Arrays.stream(counts).sum() >= 3 * values.length;
    return x -> {
      if (!recur || x < edges[0] || x > edges[edges.length - 1]) {
        return whole ? Math.max(0, Math.rint(x)) : x;
      }
      int at = Arrays.binarySearch(values, x);
      int next = at < 0 ? -at - 1 : at;
      double below = values[Math.max(0, next - 1)];
      double above = values[Math.min(values.length - 1, next)];
      return x - below < above - x ? below : above;
    };
  }

  private static double[] reversed(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[values.length - 1 - i])
        .toArray();
  }
}

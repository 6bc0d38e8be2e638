package org.quadrille.numerics.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.OutputScale;

/**
 * How much of the residuals' variance is noise, and how much a rough model. Runs at one point share
 * what the fit misses there, so they differ less than any two runs do (Draper and Smith, "Applied
 * Regression Analysis", on pure error). Where few points were repeated, the nearest runs stand in.
 * They also show what a fit that is too stiff misses, long before the few repeats do.
 *
 * @param noise the likeliest share that is noise
 * @param least the low end of a narrower interval than the study's, since the error of sampling
 *     joins it
 */
record LackOfFit(double noise, double least) {
  private static final int ENOUGH_PAIRS = 16;
  private static final int MOST_SEARCHED = 1024;

  /** The prior probability that a fit misses nothing but what the noise hides. */
  private static final double SMOOTH = 0.85;

  /** Neighbours' residuals correlate by so many standard errors in one fit of 160 by chance. */
  private static final double CHANCE = 2.5;

  private static final int GRID = 400;

  /** An output whose repeats agree more often than this has only a few values. */
  private static final double MOST_TIES = 0.15;

  /** Judges standardised residuals, of which some pairs are at one point. */
  static LackOfFit of(Residuals runs, double[] residuals, List<int[]> repeats, double confidence) {
    List<int[]> neighbours = neighbours(runs.points());
    List<int[]> pairs = new ArrayList<>(repeats);
    neighbours.stream()
        .limit(Math.max(0, Math.min(ENOUGH_PAIRS - repeats.size(), residuals.length / 8)))
        .forEach(pairs::add);
    if (pairs.isEmpty()) {
      return new LackOfFit(1, 0);
    }
    double floor = -Math.log1p(-sharedBy(neighbours, residuals));
    if (repeats.stream()
            .filter(pair -> runs.observed()[pair[0]] == runs.observed()[pair[1]])
            .count()
        > MOST_TIES * pairs.size()) {
      return bySquares(residuals, pairs, floor, confidence);
    }
    // Sizes, and not squares, since a few pairs seldom show a long tail.
    double within =
        pairs.stream()
            .mapToDouble(pair -> Math.abs(residuals[pair[0]] - residuals[pair[1]]))
            .average()
            .orElseThrow();
    double[] sorted = DoubleStream.of(residuals).sorted().toArray();
    int size = sorted.length;
    double between =
        IntStream.range(0, size).mapToDouble(i -> (2.0 * i + 1 - size) * sorted[i]).sum()
            * 2
            / size
            / (size - 1);
    double spread = 2 * Math.pow(OutputScale.of(sorted).unit() / between, 2) - 1;
    return posterior(
        -2 * Math.log(Math.max(1e-12, within / between)),
        2 * Math.sqrt(Math.max(0.5, spread) / pairs.size()),
        floor,
        confidence);
  }

  /** The shape of a flag's or a count's noise changes from point to point, and so do its sizes. */
  private static LackOfFit bySquares(
      double[] residuals, List<int[]> pairs, double floor, double confidence) {
    double[] standard = OutputScale.of(residuals).standardise(residuals);
    double within =
        pairs.stream()
            .mapToDouble(pair -> Math.pow(standard[pair[0]] - standard[pair[1]], 2) / 2)
            .average()
            .orElseThrow();
    double kurtosis = DoubleStream.of(standard).map(z -> z * z * z * z).average().orElseThrow();
    return posterior(
        -Math.log(Math.max(1e-12, within)),
        Math.sqrt((kurtosis + 1) / 2 / pairs.size()),
        floor,
        confidence);
  }

  /** The share of the residuals' variance that neighbours surely have in common. */
  private static double sharedBy(List<int[]> neighbours, double[] residuals) {
    double[] one = neighbours.stream().mapToDouble(pair -> residuals[pair[0]]).toArray();
    double[] other = neighbours.stream().mapToDouble(pair -> residuals[pair[1]]).toArray();
    double sure = Vectors.dot(one, other) - CHANCE * Vectors.norm(Vectors.product(one, other));
    return sure > 0 ? sure / (Vectors.norm(one) * Vectors.norm(other)) : 0;
  }

  /**
   * For minus the logarithm of the noise's share, whose prior beside 0 has the density 1/(1 + x)².
   */
  private static LackOfFit posterior(double seen, double error, double floor, double confidence) {
    double step = (Math.max(floor, seen) + 5 * error) / GRID;
    double[] cumulative = new double[GRID + 1];
    for (int k = 0; k <= GRID; k++) {
      double x = k * step;
      double prior = x < floor ? 0 : k == 0 ? SMOOTH : (1 - SMOOTH) * step / ((1 + x) * (1 + x));
      double distance = (x - Math.max(seen, floor - 2 * error)) / error;
      cumulative[k] = (k == 0 ? 0 : cumulative[k - 1]) + prior * Math.exp(-distance * distance / 2);
    }
    DoubleUnaryOperator share =
        probability ->
            Math.exp(
                -step
                    * IntStream.rangeClosed(0, GRID)
                        .filter(k -> cumulative[k] >= probability * cumulative[GRID])
                        .findFirst()
                        .orElse(GRID));
    return new LackOfFit(
        share.applyAsDouble(0.5), share.applyAsDouble(Math.max(0.5, 2 * confidence - 1)));
  }

  /** Each run with the nearest earlier one at another point, the nearest pairs first. */
  private static List<int[]> neighbours(double[][] points) {
    int size = Math.min(MOST_SEARCHED, points[0].length);
    double[][] runs =
        Matrices.transpose(
            Stream.of(points)
                .map(column -> Arrays.copyOf(OutputScale.of(column).standardise(column), size))
                .toArray(double[][]::new));
    ToDoubleFunction<int[]> distance =
        pair -> Clusters.squaredDistance(runs[pair[0]], runs[pair[1]]);
    // On a grid the distances tie, and its first rows would all lie at one side.
    return IntStream.of(Seeds.permutation(size, 0))
        .filter(i -> i > 0)
        .mapToObj(i -> new int[] {i, Clusters.nearest(runs[i], Arrays.asList(runs).subList(0, i))})
        .filter(pair -> distance.applyAsDouble(pair) > 0)
        .sorted(Comparator.comparingDouble(distance))
        .toList();
  }
}

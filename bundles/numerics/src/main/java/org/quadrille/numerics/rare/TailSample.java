package org.quadrille.numerics.rare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrille.api.result.Estimate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Points that were drawn where a margin is low, for importance sampling.
 *
 * @param points as columns
 * @param weights the standard normal density over the one that they were drawn from
 */
public record TailSample(double[][] points, double[] margins, double[] weights) {
  private static final int SEARCH_SIZE = 1000;
  private static final double LIFT = 1e4;

  /**
   * A sample around a cheap function's failure, which a search finds first.
   *
   * @param least if failure is less likely than this, the sample is around the level of that
   *     probability
   */
  public static TailSample of(
      Function<double[][], double[]> margin, int dimension, double least, int size, long seed) {
    return around(
        new RegionSearch(dimension, Math.max(SEARCH_SIZE, 20 * dimension), least, seed),
        margin,
        size,
        seed);
  }

  /** The same after a search that is no larger than the sample, and so may miss a small region. */
  public static TailSample quick(
      Function<double[][], double[]> margin, int dimension, double least, int size, long seed) {
    return around(
        new RegionSearch(
            dimension, Math.max(Math.min(SEARCH_SIZE, size / 4), 10 * dimension), least, seed),
        margin,
        size,
        seed);
  }

  /**
   * A sample around the level that a function of moderate size is under with a small probability.
   */
  public static TailSample ofLevel(
      Function<double[][], double[]> margin,
      int dimension,
      double probability,
      int size,
      long seed) {
    // Lifted, it never fails, so the search goes on to the probability.
    TailSample lifted =
        quick(
            points -> Vectors.minus(margin.apply(points), -LIFT),
            dimension,
            3 * probability,
            size,
            seed);
    return lifted.withMargins(Vectors.minus(lifted.margins, LIFT));
  }

  private static TailSample around(
      RegionSearch search, Function<double[][], double[]> margin, int size, long seed) {
    int dimension = search.run(margin).subset().points().length;
    NormalStream random = new NormalStream(Seeds.derive(seed, -1));
    NormalMixture mixture = search.mixture(seed);
    // The chains' points are few and alike, so a first draw corrects the mixture.
    TailSample pilot = draw(mixture, margin, size / 4, random).atMost(search.subset().threshold());
    return draw(
        pilot.effectiveSize() > 6.0 * dimension + 30
            ? NormalMixture.around(pilot.points, pilot.weights, seed)
            : mixture,
        margin,
        size,
        random);
  }

  private static TailSample draw(
      NormalMixture mixture, Function<double[][], double[]> margin, int size, NormalStream random) {
    double[][] points = mixture.draw(size, random);
    return new TailSample(points, margin.apply(points), mixture.weights(points));
  }

  /** The same points with other margins. */
  public TailSample withMargins(double[] others) {
    return new TailSample(points, others, weights);
  }

  /** The points whose margin is at or under a level. */
  public TailSample atMost(double level) {
    return rows(IntStream.range(0, margins.length).filter(i -> margins[i] <= level).toArray());
  }

  /** These of the points. */
  public TailSample rows(int[] rows) {
    return new TailSample(
        Arrays.stream(points).map(column -> Vectors.pick(column, rows)).toArray(double[][]::new),
        Vectors.pick(margins, rows),
        Vectors.pick(weights, rows));
  }

  /** At most so many of the points, from all over the sample. */
  public TailSample atMostPoints(int most) {
    int count = Math.min(most, margins.length);
    return rows(
        IntStream.range(0, count).map(i -> (int) ((long) i * margins.length / count)).toArray());
  }

  /** Kish's number of equal weights that these are worth. */
  public double effectiveSize() {
    return weights.length == 0
        ? 0
        : Math.pow(Arrays.stream(weights).sum(), 2)
            / Arrays.stream(weights).map(weight -> weight * weight).sum();
  }

  /**
   * The probability of a margin at or under a level, with an interval of so many standard errors in
   * its logarithm.
   */
  public Estimate probability(double level, double critical) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < margins.length; i++) {
      sum += margins[i] <= level ? weights[i] : 0;
      squares += margins[i] <= level ? weights[i] * weights[i] : 0;
    }
    double factor =
        sum > 0
            ? Math.exp(
                critical * Math.sqrt(Math.max(0, squares / sum / sum - 1.0 / margins.length)))
            : 1;
    double value = Math.min(1, sum / margins.length);
    return new Estimate(value, value / factor, Math.min(1, value * factor));
  }

  /** The level that the margin is under with a probability. */
  public double level(double probability) {
    return margins[rowsAt(probability)[0]];
  }

  /** The points at the levels of some probabilities, which must rise. */
  public int[] rowsAt(double... probabilities) {
    int[] order =
        IntStream.range(0, margins.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> margins[i]))
            .mapToInt(i -> i)
            .toArray();
    int[] rows = new int[probabilities.length];
    double below = 0;
    for (int k = 0, rank = 0; k < rows.length; k++) {
      for (;
          rank < order.length - 1
              && below + weights[order[rank]] < probabilities[k] * margins.length;
          rank++) {
        below += weights[order[rank]];
      }
      rows[k] = order[rank];
    }
    return rows;
  }
}

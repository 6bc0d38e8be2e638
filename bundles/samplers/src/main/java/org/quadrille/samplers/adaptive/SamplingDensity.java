package org.quadrille.samplers.adaptive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.NearestRuns;

/**
 * The density of one batch, over that of the inputs. It follows the {@link ErrorVariance}, within
 * two limits.
 *
 * @param thinning for each run, the factor on the variance in the cell that is nearest to it
 * @param mean that of the thinned and capped variance
 * @param draw the batch's points
 */
record SamplingDensity(
    ErrorVariance error,
    NearestRuns cells,
    double[] thinning,
    double cap,
    double mean,
    double[][] draw) {
  /** The points of the inputs' distribution among which a batch is drawn. */
  private static final int CANDIDATES = 1 << 14;

  /** This share of the runs follows the inputs' own density, since a fit can be sure and wrong. */
  private static final double UNTILTED = 0.1;

  /**
   * A few runs settle the variance in one cell, so no more are expected there, unless the batch is
   * large.
   */
  private static final double MOST_IN_A_CELL = 2;

  /**
   * The best choice of runs lowers the mean squared error by about the factor (mean of σ)² / (mean
   * of σ²), as in Neyman's allocation. Above this, that gains less than leaving the Sobol' sequence
   * loses.
   */
  private static final double TOO_EVEN = 2.0 / 3;

  /** Nothing while no fit can say where it is unsure, or if it is about as unsure everywhere. */
  static Optional<SamplingDensity> of(
      ExperimentContext context, ErrorVariance error, NearestRuns cells, int count, long seed) {
    double[][] candidates =
        context.fromUnitCube(context.design(CANDIDATES, seed).points(0, CANDIDATES));
    int[] nearest = cells.to(candidates, error.workers());
    double[] variances = error.at(candidates, nearest);
    double deviation = Arrays.stream(variances).map(Math::sqrt).sum() / CANDIDATES;
    if (!(deviation * deviation < TOO_EVEN * Vectors.mean(variances))) {
      return Optional.empty();
    }
    double[] thinning = thinning(variances, nearest, cells.size(), count);
    double[] scores = thinned(variances, nearest, thinning);
    // No candidate is drawn twice, so none may be expected more than about once.
    double cap = Double.MAX_VALUE;
    for (int step = 0; step < 20; step++) {
      cap = cappedMean(scores, cap) * CANDIDATES / (2.0 * count);
    }
    double mean = cappedMean(scores, cap);
    if (!(mean > 0 && Double.isFinite(cap))) {
      return Optional.empty();
    }
    return Optional.of(
        new SamplingDensity(
            error,
            cells,
            thinning,
            cap,
            mean,
            Matrices.pick(candidates, drawn(density(scores, cap, mean), nearest, count, seed))));
  }

  /** The density at some points. */
  double[] at(double[][] points) {
    int[] nearest = cells.to(points, error.workers());
    return density(thinned(error.at(points, nearest), nearest, thinning), cap, mean);
  }

  private static double[] thinning(double[] variances, int[] nearest, int cells, int count) {
    double[] masses = new double[cells];
    for (int i = 0; i < variances.length; i++) {
      masses[nearest[i]] += variances[i];
    }
    double share = MOST_IN_A_CELL * Math.max(1.0 / count, 2.0 / cells);
    double[] factors = Vectors.filled(cells, 1);
    for (int step = 0; step < 30; step++) {
      double most = share * Vectors.dot(masses, factors);
      Arrays.setAll(factors, cell -> masses[cell] > most ? most / masses[cell] : 1);
    }
    return factors;
  }

  private static double[] thinned(double[] variances, int[] nearest, double[] thinning) {
    return Vectors.product(variances, Vectors.pick(thinning, nearest));
  }

  private static double cappedMean(double[] scores, double cap) {
    return Arrays.stream(scores).map(score -> Math.min(cap, score) / scores.length).sum();
  }

  private static double[] density(double[] scores, double cap, double mean) {
    return Arrays.stream(scores)
        .map(score -> UNTILTED + (1 - UNTILTED) * Math.min(cap, score) / mean)
        .toArray();
  }

  /** Systematic sampling, a cell at a time, so that each cell gets its share to within one run. */
  private static int[] drawn(double[] density, int[] nearest, int count, long seed) {
    List<Integer> order =
        IntStream.range(0, density.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> nearest[i]))
            .toList();
    double step = Vectors.sum(density) / count;
    double ahead = step * Seeds.unit(seed);
    int[] drawn = new int[count];
    int next = 0;
    for (int k = 0; k < count; k++) {
      do {
        drawn[k] = order.get(next++);
        ahead -= density[drawn[k]];
      } while (ahead > 0 && order.size() - next >= count - k);
      ahead += step;
    }
    return drawn;
  }
}

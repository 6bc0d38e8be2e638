package org.quadrille.samplers.adaptive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.NearestRuns;

/**
 * The density of one batch, over that of the inputs. It follows the {@link Doubt}, within two
 * limits.
 *
 * @param thinning for each run, the factor on the doubt in the cell that is nearest to it
 * @param mean that of the thinned and capped doubt
 * @param draw the batch's points
 */
record SamplingDensity(
    Doubt doubt, NearestRuns cells, double[] thinning, double cap, double mean, double[][] draw) {
  /** The points of the inputs' distribution among which a batch is drawn. */
  private static final int CANDIDATES = 1 << 14;

  /** This share of the runs is fair, since a fit can be sure and wrong. */
  private static final double FAIR = 0.1;

  /**
   * A few runs settle the doubt in one cell, so no more are expected there, unless the batch is
   * large.
   */
  private static final double MOST_IN_A_CELL = 2;

  /** Nothing while no fit can say where it is unsure. */
  static Optional<SamplingDensity> of(
      ExperimentContext context, Doubt doubt, NearestRuns cells, int count, long seed) {
    double[][] candidates =
        context.fromUnitCube(context.design(CANDIDATES, seed).points(0, CANDIDATES));
    int[] nearest = cells.to(candidates, doubt.workers());
    double[] doubts = doubt.at(candidates, nearest);
    double[] thinning = thinning(doubts, nearest, cells.size(), count);
    double[] scores = thinned(doubts, nearest, thinning);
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
            doubt,
            cells,
            thinning,
            cap,
            mean,
            Matrices.pick(candidates, drawn(density(scores, cap, mean), count, seed))));
  }

  /** The density at some points. */
  double[] at(double[][] points) {
    int[] nearest = cells.to(points, doubt.workers());
    return density(thinned(doubt.at(points, nearest), nearest, thinning), cap, mean);
  }

  private static double[] thinning(double[] doubts, int[] nearest, int cells, int count) {
    double[] masses = new double[cells];
    for (int i = 0; i < doubts.length; i++) {
      masses[nearest[i]] += doubts[i];
    }
    double share = MOST_IN_A_CELL * Math.max(1.0 / count, 2.0 / cells);
    double[] factors = Vectors.filled(cells, 1);
    for (int step = 0; step < 30; step++) {
      double most = share * Vectors.dot(masses, factors);
      Arrays.setAll(factors, cell -> masses[cell] > most ? most / masses[cell] : 1);
    }
    return factors;
  }

  private static double[] thinned(double[] doubts, int[] nearest, double[] thinning) {
    return Vectors.product(doubts, Vectors.pick(thinning, nearest));
  }

  private static double cappedMean(double[] scores, double cap) {
    return Arrays.stream(scores).map(score -> Math.min(cap, score) / scores.length).sum();
  }

  private static double[] density(double[] scores, double cap, double mean) {
    return Arrays.stream(scores)
        .map(score -> FAIR + (1 - FAIR) * Math.min(cap, score) / mean)
        .toArray();
  }

  /** Without replacement (Efraimidis and Spirakis, "Weighted random sampling with a reservoir"). */
  private static int[] drawn(double[] density, int count, long seed) {
    double[] keys = new double[density.length];
    Arrays.setAll(keys, i -> -StrictMath.log(Seeds.unit(Seeds.derive(seed, i))) / density[i]);
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> keys[i]))
        .limit(count)
        .mapToInt(Integer::intValue)
        .toArray();
  }
}

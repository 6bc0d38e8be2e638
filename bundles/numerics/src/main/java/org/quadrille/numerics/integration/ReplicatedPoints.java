package org.quadrille.numerics.integration;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Setup;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.Moment;
import org.quadrille.numerics.work.Parallel;

/** Independent replicates of {@link SobolPoints}, and means over them. */
record ReplicatedPoints(Workers workers, long seed, List<Design> designs) {
  static final int REPLICATES = 8;

  /** What is averaged. */
  interface Integrand {
    /** The mean of each quantity over a block of points, which has a seed of its own. */
    double[] means(double[][] unit, long seed);
  }

  static ReplicatedPoints of(Setup setup, int dimension) {
    long seed = Seeds.derive(setup.seed(), -dimension);
    List<Design> designs =
        IntStream.range(0, REPLICATES)
            .mapToObj(
                r ->
                    SobolPoints.design(
                        setup.providers(), dimension, 1 << 24, Seeds.derive(seed, r), 1))
            .toList();
    return new ReplicatedPoints(setup.workers(), seed, designs);
  }

  double[][] points(int replicate, int first, int count) {
    return designs.get(replicate).points(first, count);
  }

  /**
   * Doubles the points until the means are precise enough, or twice as many would be too many.
   *
   * @param block how many points the integrand takes at a time; a power of two
   * @param most the most points of all replicates together, though each gets one block
   */
  Means average(Integrand integrand, int block, double most, Predicate<Means> isEnough) {
    Means means = new Means(sums(integrand, block, 0, 1), 1);
    while (2.0 * REPLICATES * block * means.blocks <= Math.min(most, 1 << 26)
        && !isEnough.test(means)) {
      double[][] more = sums(integrand, block, means.blocks, means.blocks);
      for (int r = 0; r < REPLICATES; r++) {
        Vectors.addScaled(more[r], 1, means.sums[r]);
      }
      means = new Means(more, 2 * means.blocks);
    }
    return means;
  }

  private double[][] sums(Integrand integrand, int block, int first, int count) {
    return Parallel.map(
            workers,
            REPLICATES,
            r -> {
              double[] sum = new double[0];
              for (int b = first; b < first + count; b++) {
                workers.checkpoint();
                double[] means =
                    integrand.means(
                        points(r, b * block, block), Seeds.derive(seed, (b + 1L) * REPLICATES + r));
                sum = b == first ? means : Vectors.plus(sum, 1, means);
              }
              return sum;
            })
        .toArray(double[][]::new);
  }

  /** For each replicate, the sum of the means of so many blocks. */
  record Means(double[][] sums, int blocks) {
    /** A function of the means, with the standard error that its replicates show. */
    Moment of(ToDoubleFunction<IntToDoubleFunction> function) {
      double[] without = new double[REPLICATES];
      Arrays.setAll(without, r -> function.applyAsDouble(k -> meanWithout(r, k)));
      return Moment.of(
          function.applyAsDouble(k -> meanWithout(-1, k)), Folds.jackknifeError(without));
    }

    /** The ratio of two means; 0 where the surrogate is flat. */
    Moment ratio(int part, int whole) {
      return of(
          mean ->
              mean.applyAsDouble(whole) > 0
                  ? mean.applyAsDouble(part) / mean.applyAsDouble(whole)
                  : 0);
    }

    private double meanWithout(int replicate, int quantity) {
      double sum = 0;
      for (int r = 0; r < REPLICATES; r++) {
        sum += r == replicate ? 0 : sums[r][quantity];
      }
      return sum / blocks / (replicate < 0 ? REPLICATES : REPLICATES - 1);
    }
  }
}

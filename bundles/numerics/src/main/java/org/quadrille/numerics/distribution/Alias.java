package org.quadrille.numerics.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;

/** A distribution that is one of the API's own, under other parameters. */
public record Alias(Data table, Distribution same, Marginal marginal)
    implements Distribution.Custom {
  /** A count further than this many standard deviations from the mean is less likely than 1e-20. */
  private static final double REACH = 10;

  private static final double NEGLIGIBLE = 1e-22;
  private static final int MOST_COUNT = 100_000;

  /** A distribution under the parameters of a table. */
  public static Alias of(Data table, Distribution same) {
    return new Alias(table, same, Marginal.of(same));
  }

  /**
   * A distribution of whole numbers from 0 to the most, with the counts that can occur in practice.
   */
  public static Alias ofCounts(Data table, IntegerDistribution counts, int most) {
    double reach = REACH * Math.sqrt(counts.getNumericalVariance()) + 30;
    int[] values =
        IntStream.rangeClosed(
                (int) Math.max(0, counts.getNumericalMean() - reach),
                (int) Math.min(most, counts.getNumericalMean() + reach))
            .filter(count -> counts.probability(count) > NEGLIGIBLE)
            .toArray();
    return of(
        table,
        new Distribution.Choice(
            Arrays.stream(values).asDoubleStream().boxed().toList(),
            Arrays.stream(values).mapToObj(counts::probability).toList()));
  }

  /** Poisson's distribution. */
  public static Alias poisson(double mean) {
    if (!(mean > 0 && mean <= 1e7)) {
      throw new InvalidStudyException(List.of("mean"), "`mean` must lie between 0 and 1e7");
    }
    return ofCounts(
        Data.EMPTY.with("dist", "poisson").with("mean", mean),
        new PoissonDistribution(
            null,
            mean,
            PoissonDistribution.DEFAULT_EPSILON,
            PoissonDistribution.DEFAULT_MAX_ITERATIONS),
        Integer.MAX_VALUE);
  }

  /** The negative binomial distribution, by the ratio of each probability to the one before. */
  public static Alias negativeBinomial(double mean, double sd) {
    double spread = sd * sd / mean;
    if (!(spread > 1 && mean + REACH * sd + 50 * spread < MOST_COUNT)) {
      throw new InvalidStudyException(
          List.of("sd"),
          "`sd` must be above the square root of `mean`, and leave the counts under 100,000");
    }
    double successes = mean / (spread - 1);
    double logarithm = -successes * StrictMath.log(spread);
    List<Double> values = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (double count = 0; count <= mean || StrictMath.exp(logarithm) > NEGLIGIBLE; count++) {
      values.add(count);
      weights.add(StrictMath.exp(logarithm));
      logarithm += StrictMath.log((count + successes) / (count + 1) * (1 - 1 / spread));
    }
    return of(
        Data.EMPTY.with("dist", "negative-binomial").with("mean", mean).with("sd", sd),
        new Distribution.Choice(values, weights));
  }

  @Override
  public double quantile(double probability) {
    return marginal.quantile(probability);
  }

  @Override
  public Optional<Distribution> equivalent() {
    return Optional.of(same);
  }
}

package org.quadrille.distributions;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

/** A distribution that is one of the API's own, under other parameters. */
record Alias(Data table, Distribution same, Marginal marginal) implements Distribution.Custom {
  /** A count further than this many standard deviations from the mean is less likely than 1e-20. */
  private static final double REACH = 10;

  private static final double NEGLIGIBLE = 1e-22;

  static Alias of(Data table, Distribution same) {
    return new Alias(table, same, Marginal.of(same));
  }

  /**
   * A distribution of whole numbers from 0 to the most, with the counts that can occur in practice.
   */
  static Alias ofCounts(Data table, IntegerDistribution counts, int most) {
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

  @Override
  public double quantile(double probability) {
    return marginal.quantile(probability);
  }

  @Override
  public Optional<Distribution> equivalent() {
    return Optional.of(same);
  }
}

package org.quadrille.numerics.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.fitting.Readings.Counted;
import org.quadrille.numerics.linear.Vectors;

/**
 * The distribution that is chosen for some measurements.
 *
 * @param fits the chosen family first, and then the others from the best; if the first is rejected
 *     and was not asked for, the distribution follows the measurements themselves
 * @param sample what the distribution's alternatives are judged by, unless it says that itself
 * @param independent how many independent, uncensored measurements that sample is worth
 */
public record Fitted(
    Distribution distribution,
    List<Fit> fits,
    Optional<Distribution.Histogram> sample,
    double independent) {
  private static final int SAMPLE_BINS = 8;

  /**
   * Fits some measurements, which have two different values at least.
   *
   * @param independent how many independent ones they are worth
   * @param unit their unit, or nothing
   * @param named the family that is asked for
   * @return nothing if that family cannot give them
   */
  public static Optional<Fitted> of(
      Readings readings, double independent, String unit, Optional<String> named) {
    Counted seen = readings.seen();
    Optional<Fitted> discrete = DiscreteFit.of(readings, independent, unit, named);
    if (discrete.isPresent()) {
      return discrete;
    }
    double step = readings.areRounded() ? seen.step() : 0;
    if (seen.values()[0] != 0
        || seen.size() < 3
        || named.filter(id -> id.matches("normal|gumbel|uniform|triangular")).isPresent()) {
      return ContinuousFit.of(readings, independent, unit, named);
    }
    // Zeros are small values that were rounded, unless there are more than their neighbours
    // explain.
    double zeros = seen.counts()[0];
    Counted positive = seen.part(1, seen.size());
    double neighbours = step > 0 && positive.values()[0] < 1.5 * step ? positive.counts()[0] : 0;
    if (zeros < 2 + 2 * neighbours || readings.below().size() > 0) {
      Counted small = with(readings.below(), positive.values()[0] / 2, zeros);
      return ContinuousFit.of(
          new Readings(positive, small, readings.above()), independent, unit, named);
    }
    double share = Readings.roundest(zeros / readings.count(), (zeros + 0.01) / readings.count());
    return ContinuousFit.of(
            new Readings(positive, readings.below(), readings.above()),
            independent * (1 - share),
            unit,
            named)
        .map(
            rest ->
                new Fitted(
                    new Distribution.ZeroInflated(rest.distribution, share),
                    rest.fits,
                    rest.sample,
                    rest.independent / (1 - share)));
  }

  /** Whether no family fits, or the one that was asked for does not. */
  public boolean isRejected() {
    return !fits.isEmpty() && fits.get(0).rejected();
  }

  static Fitted sampled(
      Distribution fitted, List<Fit> fits, Readings readings, double step, double independent) {
    Marginal marginal = Marginal.of(fitted);
    Distribution.Histogram sample = readings.histogram(SAMPLE_BINS, step, marginal);
    List<Double> edges = sample.edges();
    // The histogram places values that were censored amid the others, and so overstates them.
    double unknown =
        readings.cells(ContinuousFit.COMPARED, step).all().stream()
            .filter(
                cell ->
                    cell.isCensored()
                        && cell.high() > edges.get(0)
                        && cell.low() < edges.get(edges.size() - 1))
            .mapToDouble(cell -> cell.count() * cell.probability(marginal))
            .sum();
    return new Fitted(
        fitted, fits, Optional.of(sample), independent * (1 - unknown / readings.count()));
  }

  private static Counted with(Counted limits, double limit, double count) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (int i = 0; i < limits.size(); i++) {
      Arrays.stream(Vectors.filled((int) limits.counts()[i], limits.values()[i])).forEach(all);
    }
    Arrays.stream(Vectors.filled((int) count, limit)).forEach(all);
    return Counted.of(all.build().toArray());
  }
}

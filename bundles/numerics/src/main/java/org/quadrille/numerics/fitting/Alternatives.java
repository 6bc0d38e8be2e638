package org.quadrille.numerics.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Measurements;
import org.quadrille.numerics.distribution.Alias;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.statistics.Seeds;

/**
 * The distributions that an input's measurements may have come from, as equally likely draws. Most
 * come from the families, each by its Akaike weight and with its parameters' posterior. The others
 * belong to no family: they follow the measurements, and have a Pareto tail.
 */
public final class Alternatives {
  /** A sample says nothing of a distribution whose deviance is this far from the best family's. */
  private static final double CONTRADICTED = 40;

  /** Chance alone adds this much to a deviance once in twenty. */
  private static final double CLEARLY_WORSE = 4;

  private Alternatives() {}

  /**
   * Draws some alternatives. Each gives the input's value at a normal score.
   *
   * @param sample the measurements; without it, they are taken to lie just as the distribution says
   */
  public static List<DoubleUnaryOperator> draw(
      Distribution stated,
      Measurements measured,
      Optional<Distribution.Histogram> sample,
      int draws,
      long seed) {
    List<DoubleUnaryOperator> all =
        draw(stated, measured.count(), measured.familyKnown(), sample, draws, new Well19937c(seed));
    return Arrays.stream(Seeds.permutation(draws, seed)).mapToObj(all::get).toList();
  }

  private static List<DoubleUnaryOperator> draw(
      Distribution stated,
      double count,
      boolean familyKnown,
      Optional<Distribution.Histogram> sample,
      int draws,
      RandomGenerator random) {
    if (stated instanceof Distribution.ZeroInflated mixed) {
      double zeros = count * mixed.zeros();
      return draw(mixed.positive(), count - zeros, familyKnown, sample, draws, random).stream()
          .map(
              positive ->
                  withZeros(positive, shares(new double[] {zeros, count - zeros}, 0.5, random)[1]))
          .toList();
    }
    Marginal marginal = Marginal.of(stated);
    Distribution whole = stated instanceof Distribution.Truncated cut ? cut.whole() : stated;
    if (marginal.isDiscrete() && isNamesOrSwitch(stated, marginal)) {
      return IntStream.range(0, draws).mapToObj(k -> reweighted(marginal, count, random)).toList();
    }
    boolean counts = stated instanceof Alias && marginal.isDiscrete();
    boolean followsData =
        whole instanceof Distribution.Histogram || (marginal.isDiscrete() && !counts);
    List<Family> families = new ArrayList<>(counts ? Family.COUNTS : Family.CONTINUOUS);
    families.remove(Family.SHARE);
    Distribution.Histogram seen = sample.orElseGet(() -> typical(whole, marginal, count));
    Cells cells = Cells.of(seen, count);
    List<Posterior> posteriors = followsData ? List.of() : Posterior.of(families, cells);
    if (sample.isPresent()
        && posteriors.stream()
            .anyMatch(
                fit -> cells.deviance(fit.best()) + CONTRADICTED < cells.deviance(marginal))) {
      return draw(stated, count, familyKnown, Optional.empty(), draws, random);
    }
    // A family cannot give what is stated if much is cut off, or if its search leaves out that
    // shape.
    List<Posterior> known =
        Posterior.of(Family.of(whole).filter(family -> familyKnown).stream().toList(), cells)
            .stream()
            .filter(fit -> cells.deviance(fit.best()) < cells.deviance(marginal) + CLEARLY_WORSE)
            .toList();
    NoFamily free = NoFamily.of(seen, count);
    int ofFamilies =
        posteriors.stream()
            .min(Comparator.comparingDouble(Posterior::score))
            .map(fit -> (int) (draws * (1 - free.share(fit.best()))))
            .orElse(0);
    List<DoubleUnaryOperator> all = new ArrayList<>();
    Posterior.draw(
            known.isEmpty() ? posteriors : known, known.isEmpty() ? ofFamilies : draws, random)
        .forEach(other -> all.add(other::atScore));
    all.addAll(free.draw(marginal, followsData, draws - all.size(), random));
    if (stated instanceof Distribution.Truncated cut) {
      // A cut at 0 may be the fitter's own, which had only the measurements' signs to go by.
      double low = cut.low() == 0 ? Double.NEGATIVE_INFINITY : cut.low();
      all.replaceAll(other -> z -> Math.max(low, Math.min(cut.high(), other.applyAsDouble(z))));
    }
    return all;
  }

  private static boolean isNamesOrSwitch(Distribution stated, Marginal marginal) {
    return stated instanceof Distribution.Constant
        || (stated instanceof Distribution.Custom custom
            && custom.table().asMap().get("values") instanceof List<?> values
            && values.get(0) instanceof String)
        || (marginal.low() == 0
            && marginal.high() == 1
            && marginal.quadrature(1).nodes().length == 2);
  }

  /** The histogram of measurements that lie just as a distribution says. */
  public static Distribution.Histogram typical(
      Distribution whole, Marginal marginal, double count) {
    if (whole instanceof Distribution.Histogram histogram) {
      return histogram;
    }
    int size = (int) Math.max(Measurements.LEAST, Math.min(100_000, count));
    Readings readings =
        Readings.of(
            IntStream.range(0, size)
                .mapToDouble(i -> marginal.quantile((i + 0.5) / size))
                .toArray());
    if (readings.seen().size() < 2) {
      readings = Readings.of(marginal.quantile(1e-9), marginal.upperQuantile(1e-9));
    }
    return readings.histogram(8, readings.areRounded() ? readings.seen().step() : 0, marginal);
  }

  private static DoubleUnaryOperator reweighted(
      Marginal marginal, double count, RandomGenerator random) {
    double[] values = marginal.quadrature(1).nodes();
    double[] counts = Arrays.stream(values).map(value -> count * marginal.density(value)).toArray();
    double[] shares = shares(counts, 0.5, random);
    Arrays.parallelPrefix(shares, Double::sum);
    return z -> {
      int at = Arrays.binarySearch(shares, StandardNormal.cdf(z));
      return values[Math.min(values.length - 1, at < 0 ? -at - 1 : at)];
    };
  }

  private static DoubleUnaryOperator withZeros(DoubleUnaryOperator positive, double others) {
    return z -> {
      double above = StandardNormal.cdf(-z) / others;
      return above >= 1 ? 0 : Math.max(0, positive.applyAsDouble(-StandardNormal.quantile(above)));
    };
  }

  /** A draw of the probabilities behind some counts, from Dirichlet's distribution. */
  static double[] shares(double[] counts, double prior, RandomGenerator random) {
    double[] draws =
        Arrays.stream(counts)
            .map(
                count ->
                    count + prior > 0
                        ? new GammaDistribution(random, count + prior, 1).sample()
                        : 0)
            .toArray();
    double total = Arrays.stream(draws).sum();
    return Arrays.stream(draws).map(draw -> draw / total).toArray();
  }
}

package org.quadrille.numerics.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Measurements;
import org.quadrille.numerics.distribution.Alias;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.fitting.Readings.Counted;

class FittedTest {
  static double[] even(Distribution distribution, int count) {
    Marginal truth = Marginal.of(distribution);
    return IntStream.range(0, count).mapToDouble(i -> truth.quantile((i + 0.5) / count)).toArray();
  }

  static Fitted fit(double[] values, String unit) {
    return Fitted.of(Readings.of(values), values.length, unit, Optional.empty()).orElseThrow();
  }

  static Stream<Arguments> families() {
    return Stream.of(
        Arguments.of(Family.NORMAL, new Distribution.Normal(-3, 2)),
        Arguments.of(Family.LOGNORMAL, new Distribution.LogNormal(20, 0.7)),
        Arguments.of(Family.GUMBEL, new Distribution.Gumbel(1e-9, 3e-9)),
        Arguments.of(Family.WEIBULL, new Distribution.Weibull(2, 8)),
        Arguments.of(Family.GAMMA, new Distribution.Gamma(3, 100)),
        Arguments.of(Family.EXPONENTIAL, new Distribution.Exponential(5)),
        Arguments.of(Family.UNIFORM, new Distribution.Uniform(4, 6)),
        Arguments.of(Family.SHARE, new Distribution.Beta(8, 1.5, 0, 1)),
        Arguments.of(Family.SHIFTED_WEIBULL, new Distribution.Weibull(1.4, 50).shift(300)),
        Arguments.of(Family.SHIFTED_LOGNORMAL, new Distribution.LogNormal(0, 0.8).shift(-20)),
        Arguments.of(Family.POISSON, Alias.poisson(2.5)),
        Arguments.of(Family.NEGATIVE_BINOMIAL, Alias.negativeBinomial(4, 4)));
  }

  @ParameterizedTest
  @MethodSource("families")
  void findsTheFamilyAndItsTail(Family family, Distribution distribution) {
    Marginal truth = Marginal.of(distribution);
    Fitted fitted = fit(even(distribution, 500), "");
    assertThat(fitted.fits().get(0).family()).isEqualTo(family);
    assertThat(fitted.isRejected()).isFalse();
    assertThat(Marginal.of(fitted.distribution()).survival(truth.quantile(0.99)))
        .isCloseTo(truth.survival(truth.quantile(0.99)), within(0.002));
  }

  /** SciPy's {@code fit} of a {@code CensoredData}, with the location at 0 where it is a bound. */
  static Stream<Arguments> bySciPy() {
    return Stream.of(
        Arguments.of("normal", new Distribution.Normal(1.289842, 2.102872)),
        Arguments.of("lognormal", new Distribution.LogNormal(Math.log(1.0249074), 1.219820)),
        Arguments.of("gumbel", new Distribution.Gumbel(0.686837, 1.433607)),
        Arguments.of("weibull", new Distribution.Weibull(0.837925, 1.664988)),
        Arguments.of("gamma", new Distribution.Gamma(0.772781, 2.320859)),
        Arguments.of("exponential", new Distribution.Exponential(1 / 1.748193)));
  }

  @ParameterizedTest
  @MethodSource("bySciPy")
  void aCensoredFitIsSciPys(String family, Distribution expected) {
    Readings readings =
        new Readings(
            Counted.of(0.62, 0.71, 0.83, 0.95, 1.04, 1.19, 1.37, 1.52, 1.88, 2.31, 2.76, 3.94),
            Counted.of(0.5, 0.5, 0.5, 0.5, 0.5, 1, 1),
            Counted.of(3, 4.5, 4.5));
    assertThat(Fitted.of(readings, 22, "", Optional.of(family)).orElseThrow().distribution())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 5e-5 * Math.abs(b), Double.class)
        .isEqualTo(expected);
  }

  @Test
  void unitsThatLeaveATestAtAnyTimeDoNotRefuteTheirFamily() {
    Random random = new Random(1);
    double[] lives = even(new Distribution.Weibull(1.8, 1000), 400);
    double[] ends = random.doubles(400, 0, 1200).toArray();
    Readings readings =
        new Readings(
            Counted.of(
                IntStream.range(0, 400)
                    .filter(i -> lives[i] < ends[i])
                    .mapToDouble(i -> lives[i])
                    .toArray()),
            Counted.of(),
            Counted.of(
                IntStream.range(0, 400)
                    .filter(i -> lives[i] >= ends[i])
                    .mapToDouble(i -> ends[i])
                    .toArray()));
    Fitted fitted = Fitted.of(readings, 400, "h", Optional.empty()).orElseThrow();
    assertThat(fitted.isRejected()).isFalse();
    assertThat(Marginal.of(fitted.distribution()).cdf(1000)).isCloseTo(0.632, within(0.06));
    assertThat(fitted.independent()).isBetween(150.0, 250.0);
  }

  @Test
  void aSearchThatNeverSettlesEnds() {
    Random random = new Random(1);
    int[] evaluations = {0};
    Family.minimum(
        at -> {
          assertThat(evaluations[0]++).isLessThan(2100);
          return -evaluations[0] * random.nextDouble();
        },
        new double[2],
        1e-9);
    assertThat(evaluations[0]).isGreaterThan(1000);
  }

  @Test
  void roundedReadingsAreIntervals() {
    Counted seen =
        new Counted(new double[] {11.8, 11.9, 12, 12.1, 12.2}, new double[] {3, 12, 20, 11, 4});
    Readings readings = new Readings(seen, Counted.of(), Counted.of());
    Marginal normal =
        Marginal.of(
            Fitted.of(readings, 50, "", Optional.of("normal")).orElseThrow().distribution());
    // SciPy's for these intervals. The values themselves have 0.101.
    assertThat(Math.sqrt(normal.variance())).isCloseTo(0.096707, within(1e-5));
    assertThat(
            Marginal.of(Fitted.of(readings, 50, "", Optional.empty()).orElseThrow().distribution())
                .isDiscrete())
        .isFalse();
  }

  @Test
  void wholeNumbersWithAUnitAreReadingsAndStockSizesAreLevels() {
    double[] whole =
        Arrays.stream(even(new Distribution.Normal(9, 3), 80)).map(Math::rint).toArray();
    assertThat(Marginal.of(fit(whole, "mm").distribution()).isDiscrete()).isFalse();
    assertThat(Marginal.of(fit(whole, "").distribution()).isDiscrete()).isTrue();
    double[] sizes = {8, 10, 12, 16, 20};
    assertThat(
            fit(IntStream.range(0, 50).mapToDouble(i -> sizes[i % 5]).toArray(), "mm")
                .distribution())
        .isInstanceOf(Distribution.Choice.class);
  }

  @Test
  void twoHumpsAreFollowedWithTheirGapAndATail() {
    double[] values =
        DoubleStream.concat(
                Arrays.stream(even(new Distribution.Normal(10, 0.5), 35)),
                Arrays.stream(even(new Distribution.Normal(20, 0.5), 25)))
            .toArray();
    Fitted fitted = fit(values, "");
    Marginal marginal = Marginal.of(fitted.distribution());
    assertThat(fitted.isRejected()).isTrue();
    assertThat(marginal.quadrature(2).integrate(x -> (x - 15) * (x - 15)))
        .isCloseTo(25.25, within(0.4));
    assertThat(marginal.survival(values[59])).isCloseTo(1.0 / 61, withinPercentage(35));
    assertThat(marginal.high()).isInfinite();
  }

  @Test
  void exactZerosKeepTheirShare() {
    double[] rain = Arrays.copyOf(even(new Distribution.Gamma(0.8, 9), 80), 200);
    Marginal marginal = Marginal.of(fit(rain, "mm").distribution());
    assertThat(marginal.cdf(0)).isEqualTo(0.6);
    assertThat(marginal.low()).isZero();
    assertThat(marginal.mean()).isCloseTo(0.4 * 7.2, withinPercentage(2));
  }

  @Test
  void noFitPassesANaturalBound() {
    double[] nearZero = even(new Distribution.Normal(10, 3.2), 400);
    assertThat(Marginal.of(fit(nearZero, "").distribution()).low()).isZero();
    double[] humid =
        Arrays.stream(even(new Distribution.Normal(88, 10), 90))
            .map(x -> Math.min(100, x))
            .toArray();
    assertThat(Marginal.of(fit(humid, "%").distribution()).high()).isEqualTo(100);
  }

  @Test
  void aFewDozenEvenValuesGetNoBound() {
    assertThat(
            Marginal.of(fit(even(new Distribution.Uniform(52, 78), 30), "").distribution()).high())
        .isInfinite();
  }

  @Test
  void aGuessIsUniformForADesignAndNotForALopsidedSample() {
    double[] design = even(new Distribution.Uniform(3.17, 8.43), 20);
    assertThat(guess(design)).isInstanceOf(Distribution.Uniform.class);
    // Sixty normal values that happen to lack their upper tail.
    double[] cut = even(new Distribution.Normal(10.2, 1.15).truncate(7.7, 11.5), 60);
    assertThat(Marginal.of(guess(cut)).mean())
        .isCloseTo(Arrays.stream(cut).average().orElseThrow(), within(0.12));
  }

  private static Distribution guess(double[] sorted) {
    return Guess.of(sorted, new double[] {sorted[0], sorted[sorted.length - 1]}, sorted.length);
  }

  @Test
  void neighboursAndBatchesCountAsFewer() {
    Random random = new Random(3);
    double[] free = DoubleStream.generate(random::nextGaussian).limit(20_000).toArray();
    double[] series = free.clone();
    IntStream.range(1, series.length).forEach(i -> series[i] += 0.9 * series[i - 1]);
    assertThat(EffectiveCount.ofSeries(series)).isCloseTo(20_000 / 19.0, withinPercentage(25));
    assertThat(EffectiveCount.ofSeries(free)).isEqualTo(20_000);
    assertThat(EffectiveCount.ofSeries(Arrays.stream(free).sorted().toArray())).isEqualTo(20_000);
    int[] batches = IntStream.range(0, 2000).map(i -> i % 100).toArray();
    double[] values =
        IntStream.range(0, 2000).mapToDouble(i -> free[i] + free[5000 + i % 100]).toArray();
    assertThat(EffectiveCount.ofGroups(batches, EffectiveCount.betweenGroups(values, batches)))
        .isCloseTo(2000 / 10.5, withinPercentage(25));
  }

  @Test
  void aDailyCycleLeavesManyIndependentHoursHoweverLongTheSeriesIs() {
    Random random = new Random(1);
    for (int hours : new int[] {43_000, 46_000}) {
      double[] series =
          IntStream.range(0, hours)
              .mapToDouble(hour -> 3 * Math.sin(Math.PI * hour / 12) + random.nextGaussian())
              .toArray();
      assertThat(EffectiveCount.ofSeries(series)).isBetween(3000.0, 8000.0);
    }
  }

  @Test
  void aFamilyThatIsAskedForIsFittedToSmallWholeNumbersToo() {
    double[] whole =
        Arrays.stream(even(new Distribution.Normal(20, 7.5), 60)).map(Math::rint).toArray();
    assertThat(
            Fitted.of(Readings.of(whole), 60, "", Optional.of("normal"))
                .orElseThrow()
                .distribution())
        .isInstanceOf(Distribution.Normal.class);
  }

  @Property(tries = 60, seed = "1")
  void everySampleHasAFitThatGivesItAndAlternativesThatRise(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 60) int count,
      @ForAll @IntRange(min = -1, max = 3) int decimals) {
    Random random = new Random(seed);
    double skew = 2 * random.nextDouble();
    double shift = 10 * (random.nextInt(3) - 1);
    double scale = Math.pow(10, decimals);
    double[] values =
        DoubleStream.generate(() -> shift + 10 * Math.exp(skew * random.nextGaussian()))
            .limit(count)
            .map(x -> Math.rint(x * scale) / scale)
            .toArray();
    values[0] = values[1] + 20;
    Fitted fitted = fit(values, "");
    Marginal marginal = Marginal.of(fitted.distribution());
    assertThat(Arrays.stream(values).boxed()).allMatch(marginal::canGive);
    assertThat(
            Alternatives.draw(
                fitted.distribution(), new Measurements(count, false), fitted.sample(), 12, seed))
        .hasSize(12)
        .allSatisfy(
            other ->
                assertThat(DoubleStream.of(-6, -2, -1, 0, 1, 2, 6).map(other).boxed().toList())
                    .isSorted()
                    .allMatch(Double::isFinite));
  }
}

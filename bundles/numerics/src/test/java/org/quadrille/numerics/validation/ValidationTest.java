package org.quadrille.numerics.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

class ValidationTest {
  private static double[] noise(long seed, int count, double sd) {
    Random random = new Random(seed);
    return DoubleStream.generate(() -> sd * random.nextGaussian()).limit(count).toArray();
  }

  private static OutOfSample missedBy(double[] values, double[] errors) {
    return OutOfSample.of(values, Vectors.minus(values, errors));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-170, 1e170})
  void q2IsBlindToTheUnit(double unit) {
    OutOfSample runs =
        OutOfSample.of(
            Vectors.times(unit, new double[] {1, 2, 3, 6}),
            Vectors.times(unit, new double[] {1, 3, 3, 5}));
    assertThat(runs.q2()).isCloseTo(1 - 2.0 / 14, within(1e-12));
  }

  @Test
  void aWeightCountsAsRepeatedRuns() {
    OutOfSample weighted =
        OutOfSample.of(new double[] {1, 2, 6}, new double[] {2, 2, 4})
            .weighted(new double[] {10, 5, 5});
    OutOfSample repeated = OutOfSample.of(new double[] {1, 1, 2, 6}, new double[] {2, 2, 2, 4});
    assertThat(weighted.q2()).isCloseTo(repeated.q2(), within(1e-12));
  }

  @Property(seed = "1", tries = 50)
  void foldsSplitTheRunsAndKeepUnitsWhole(
      @ForAll @IntRange(min = 2, max = 90) int runs, @ForAll @IntRange(min = 2, max = 9) int most) {
    Folds folds = Folds.of(IntStream.range(0, 2 * runs).map(i -> 7 * (i / 2)).toArray(), most);
    assertThat(folds.count()).isEqualTo(Math.min(runs, most));
    for (int fold = 0; fold < folds.count(); fold++) {
      int[] held = folds.held(fold);
      assertThat(held.length / 2).isBetween(runs / folds.count(), runs / folds.count() + 1);
      assertThat(held).contains(Arrays.stream(held).map(i -> i ^ 1).toArray());
      assertThat(folds.kept(fold)).hasSize(2 * runs - held.length).doesNotContain(held);
    }
  }

  @Test
  void anEqualFitSeldomWinsAndABetterOneNearlyAlways() {
    double[] y = noise(0, 200, 1);
    DoubleToLongFunction wins =
        sd ->
            IntStream.range(1, 201)
                .filter(
                    seed ->
                        ModelSelection.prefers(
                            missedBy(y, noise(7919L * seed, 200, sd)),
                            missedBy(y, noise(-104729L * seed, 200, 0.1))))
                .count();
    assertThat(wins.applyAsLong(0.1)).isBetween(15L, 50L);
    assertThat(wins.applyAsLong(0.075)).isGreaterThan(195);
  }

  @Test
  void whereOneRunDecidesTheWinMustBeLarge() {
    double[] y = {1, 2, 3, 4, 5};
    OutOfSample current = missedBy(y, new double[] {1, 0, 0, 0, 0});
    assertThat(ModelSelection.prefers(missedBy(y, new double[] {0, 0.6, 0, 0, 0}), current))
        .isFalse();
    assertThat(ModelSelection.prefers(missedBy(y, new double[] {0, 0.4, 0, 0, 0}), current))
        .isTrue();
    assertThat(ModelSelection.prefers(missedBy(y, new double[5]), current)).isTrue();
    assertThat(ModelSelection.prefers(missedBy(y, Vectors.filled(5, Double.NaN)), current))
        .isFalse();
  }

  /** A straight line, fitted to x + x²/2 for normal x: the mean is ½ and the variance 1½. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5})
  void intervalsCoverAlsoWhenTheRunsAreDrawnTooWide(double spread) {
    int n = 400;
    int means = 0;
    int variances = 0;
    for (int seed = 0; seed < 400; seed++) {
      double[] x = noise(Seeds.mix(seed), n, spread);
      double[] y = Arrays.stream(x).map(t -> t + t * t / 2).toArray();
      OutOfSample runs =
          OutOfSample.of(y, y)
              .weighted(
                  Arrays.stream(x)
                      .map(t -> StandardNormal.density(t) / StandardNormal.density(t / spread))
                      .toArray());
      double slope =
          (runs.mean(Vectors.product(x, y)) - runs.mean(x) * runs.mean(y))
              / (runs.mean(Vectors.product(x, x)) - runs.mean(x) * runs.mean(x));
      double level = runs.mean(y) - slope * runs.mean(x);
      SurrogateIntervals intervals =
          SurrogateIntervals.of(
              OutOfSample.of(y, Arrays.stream(x).map(t -> level + slope * t).toArray())
                  .weighted(runs.weights()),
              new OutputScale(0, 1),
              Moment.of(level, 0),
              Moment.of(slope * slope, 0),
              0.95);
      means += intervals.mean().covers(0.5) ? 1 : 0;
      variances += intervals.variance().covers(1.5) ? 1 : 0;
      assertThat(intervals.mean().halfWidth()).isLessThan(0.2);
    }
    assertThat(means).isBetween(368, 398);
    assertThat(variances).isGreaterThan(360);
  }
}

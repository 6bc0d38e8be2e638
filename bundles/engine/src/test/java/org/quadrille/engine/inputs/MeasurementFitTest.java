package org.quadrille.engine.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;

class MeasurementFitTest {
  static Stream<Arguments> families() {
    return Stream.of(
        Arguments.of("normal", new Distribution.Normal(-3, 2)),
        Arguments.of("lognormal", new Distribution.LogNormal(20, 0.7)),
        Arguments.of("gumbel", new Distribution.Gumbel(1e-9, 3e-9)),
        Arguments.of("weibull", new Distribution.Weibull(2, 8)),
        Arguments.of("gamma", new Distribution.Gamma(3, 100)),
        Arguments.of("exponential", new Distribution.Exponential(5)),
        Arguments.of("uniform", new Distribution.Uniform(4, 6)));
  }

  @ParameterizedTest
  @MethodSource("families")
  void findsTheFamilyAndItsTail(String family, Distribution distribution) {
    Marginal truth = Marginal.of(distribution);
    MeasurementFit best =
        MeasurementFit.ranked(
                IntStream.range(0, 500).mapToDouble(i -> truth.quantile((i + 0.5) / 500)).toArray())
            .get(0);
    assertThat(best.family()).isEqualTo(family);
    assertThat(best.isRefuted()).isFalse();
    assertThat(Marginal.of(best.distribution()).survival(truth.quantile(0.99)))
        .isCloseTo(0.01, within(0.002));
  }

  @Test
  void twoHumpsRefuteEveryFamily() {
    Random random = new Random(1);
    assertThat(
            MeasurementFit.ranked(
                IntStream.range(0, 200)
                    .mapToDouble(i -> 10 + 10 * (i % 2) + random.nextGaussian())
                    .toArray()))
        .allMatch(MeasurementFit::isRefuted);
  }
}

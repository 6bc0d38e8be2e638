package org.quadrille.multifidelity.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Estimate;

class LinearEstimatorTest {
  private static final LinearEstimator ESTIMATOR = new LinearEstimator(Layout.independent(1), 0.95);

  private static double[] values(double[] x, int count, DoubleUnaryOperator model) {
    return Arrays.stream(x).limit(count).map(model).toArray();
  }

  private static Estimate mean(double[]... values) {
    return ESTIMATOR.estimate(OutputRuns.of(List.of(values)).orElseThrow()).mean();
  }

  @Test
  void anAffineApproximationIsAsGoodAsTheModelAtAnyScale() {
    double[] x = new Random(1).doubles(1000).toArray();
    for (double scale : new double[] {1e-150, 1, 1e150}) {
      Estimate mean =
          mean(values(x, 8, u -> scale * u * u), values(x, 1000, u -> scale * (7 - 3 * u * u)));
      assertThat(mean.value() / scale)
          .isCloseTo(Arrays.stream(x).map(u -> u * u).average().orElseThrow(), within(1e-12));
      assertThat(mean.halfWidth() / scale).isBetween(0.016, 0.021);
    }
  }

  /** The approximation fails in a tail that the model's few runs mostly miss. */
  @Test
  void intervalsCoverThoughAnApproximationFails() {
    List<Estimate> means =
        IntStream.range(0, 300)
            .mapToObj(seed -> new SplittableRandom(seed).doubles(4000).toArray())
            .map(
                x ->
                    mean(
                        values(x, 20, Math::exp),
                        values(x, 4000, u -> u > 0.97 ? Double.NaN : 1 + u + u * u / 2)))
            .toList();
    assertThat(means.stream().filter(mean -> mean.covers(Math.E - 1)).count())
        .isGreaterThanOrEqualTo(270);
    // The model's 20 runs alone would give 0.23.
    assertThat(means.stream().mapToDouble(Estimate::halfWidth).average().orElseThrow())
        .isLessThan(0.2);
  }

  @Test
  void answersForTheRunsInWhichTheModelWorks() {
    double[] x = new Random(1).doubles(100_000).toArray();
    Estimate mean =
        mean(values(x, 4000, u -> u > 0.8 ? Double.NaN : u), values(x, 100_000, u -> u));
    assertThat(mean.covers(0.4)).isTrue();
    assertThat(mean.halfWidth()).isBetween(0.002, 0.009);
  }
}

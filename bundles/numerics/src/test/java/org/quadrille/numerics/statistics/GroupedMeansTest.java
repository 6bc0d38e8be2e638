package org.quadrille.numerics.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Estimate;

class GroupedMeansTest {
  @Test
  void oneMeanGetsStudentsInterval() {
    GroupedMeans means = new GroupedMeans(Layout.independent(1), 1, 0.95);
    means.add(new int[] {0, 1, 2, 3, 4}, new double[] {1, 2, 3, 4, 5});
    Estimate mean = means.estimate(m -> m[0]);
    assertThat(mean.value()).isEqualTo(3);
    assertThat(mean.halfWidth()).isCloseTo(2.7764451 * Math.sqrt(0.5), within(1e-6));
  }

  @Test
  void deterministicPointsGiveNoInterval() {
    GroupedMeans means = new GroupedMeans(Layout.deterministic(1), 1, 0.95);
    means.add(new int[] {0, 1}, new double[] {1, 2});
    assertThat(means.estimate(m -> m[0]).hasInterval()).isFalse();
  }

  @Test
  void pairsCoverOnlyWhenTheLayoutKnowsThem() {
    assertThat(timesCovered(Layout.independent(2))).isBetween(913, 980);
    assertThat(timesCovered(Layout.independent(1))).isLessThan(913);
  }

  /** Each pair holds one value twice. */
  private static int timesCovered(Layout layout) {
    int covered = 0;
    for (int trial = 0; trial < 1000; trial++) {
      long seed = trial;
      GroupedMeans means = new GroupedMeans(layout, 1, 0.95);
      means.add(
          IntStream.range(0, 100).map(layout::groupOf).toArray(),
          IntStream.range(0, 100)
              .mapToDouble(i -> Seeds.unit(Seeds.derive(seed, i / 2)))
              .toArray());
      covered += means.estimate(m -> m[0]).covers(0.5) ? 1 : 0;
    }
    return covered;
  }
}

package org.quadrille.numerics.rare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.numerics.distribution.StandardNormal;

class RareEventsTest {
  private static Function<double[][], double[]> plane(double beta) {
    return points ->
        IntStream.range(0, points[0].length)
            .mapToDouble(
                i ->
                    beta
                        - Arrays.stream(points).mapToDouble(column -> column[i]).sum()
                            / Math.sqrt(points.length))
            .toArray();
  }

  @Property(seed = "1", tries = 12)
  void aSampleAroundAPlaneGivesItsProbabilityAndItsLevel(
      @ForAll @DoubleRange(min = 0, max = 6.5) double beta,
      @ForAll @IntRange(min = 1, max = 20) int dimension) {
    TailSample sample = TailSample.of(plane(beta), dimension, 1e-13, 16_384, 1);
    assertThat(sample.probability(0, 2).value())
        .isCloseTo(StandardNormal.cdf(-beta), withinPercentage(8));
    assertThat(sample.level(StandardNormal.cdf(-beta))).isCloseTo(0, within(0.05));
  }

  @Test
  void bothOfTwoRegionsAreFound() {
    TailSample sample =
        TailSample.of(
            points -> Arrays.stream(points[0]).map(x -> 4.5 - Math.abs(x)).toArray(),
            3,
            1e-13,
            16_384,
            1);
    assertThat(sample.probability(0, 2).value())
        .isCloseTo(2 * StandardNormal.cdf(-4.5), withinPercentage(5));
  }

  @Test
  void subsetSimulationKnowsItsError() {
    long covered =
        IntStream.range(0, 100)
            .mapToObj(seed -> new SubsetSimulation(5, 1000, 1e-12, seed).run(plane(3.5)))
            .filter(
                search ->
                    Math.abs(Math.log(search.probability() / StandardNormal.cdf(-3.5)))
                        < 1.96 * search.relativeError())
            .count();
    assertThat(covered).isBetween(88L, 99L);
  }

  @Test
  void aSearchForWhatNeverFailsEnds() {
    SubsetSimulation search = new SubsetSimulation(2, 500, 1e-9, 1).run(plane(50));
    assertThat(search.threshold()).isPositive();
    assertThat(search.probability()).isBetween(1e-11, 1e-9);
  }

  @Property(seed = "1", tries = 10)
  void aRegionBehindAGentleSlopeIsFound(
      @ForAll @IntRange(min = 2, max = 12) int dimension, @ForAll long seed) {
    // Downhill leads along the second input, to a region that is a thousand times less likely.
    TailSample sample =
        TailSample.of(
            points ->
                IntStream.range(0, points[0].length)
                    .mapToDouble(i -> points[0][i] > 4 ? -1 : 5.5 - points[1][i])
                    .toArray(),
            dimension,
            1e-13,
            16_384,
            seed);
    assertThat(sample.probability(0, 2).value())
        .isCloseTo(StandardNormal.cdf(-4), withinPercentage(10));
  }
}

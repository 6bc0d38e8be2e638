package org.quadrille.numerics.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.numerics.validation.OutOfSample;

/** The fit is 0 everywhere, so each run is its own residual. */
class NoiseTest {
  private static final int POINTS = 1000;

  private final Random random = new Random(7);

  /** Two inputs on [0, 1], of which the model takes the first; one point in eight is run twice. */
  private Optional<Noise> fit(DoubleUnaryOperator model) {
    double[][] points = {random.doubles(POINTS).toArray(), random.doubles(POINTS).toArray()};
    double[][] runs = new double[POINTS][];
    Arrays.setAll(
        runs,
        i ->
            DoubleStream.generate(() -> model.applyAsDouble(points[0][i]))
                .limit(i % 8 == 0 ? 2 : 1)
                .toArray());
    double[] averages =
        Arrays.stream(runs)
            .mapToDouble(own -> Arrays.stream(own).average().orElseThrow())
            .toArray();
    double[] zeros = new double[POINTS];
    return Noise.fit(input -> 0, points, zeros, OutOfSample.of(averages, zeros), runs, 0.95);
  }

  private static double at(Noise noise, double x, double score) {
    return noise.at(new double[][] {{x}, {0.5}}, new double[1], new double[] {score})[0];
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-3, 1, 1e100})
  void findsAConstantSizeInAnyUnit(double size) {
    Noise noise = fit(x -> size * random.nextGaussian()).orElseThrow();
    assertThat(at(noise, 0.1, 1)).isCloseTo(size, withinPercentage(8)).isEqualTo(at(noise, 0.9, 1));
    assertThat(noise.hasHeavyTail()).isFalse();
  }

  @Test
  void followsASizeThatVaries() {
    Noise noise = fit(x -> Math.exp(2 * x) * random.nextGaussian()).orElseThrow();
    assertThat(at(noise, 0.1, 1)).isCloseTo(Math.exp(0.2), withinPercentage(12));
    assertThat(at(noise, 0.9, 1)).isCloseTo(Math.exp(1.8), withinPercentage(12));
  }

  @Test
  void followsASkewedShapeWhichRisesWithTheScoreAndIsSaved() {
    Noise noise = fit(x -> random.nextExponential() - 1).orElseThrow();
    assertThat(at(noise, 0.5, 2)).isCloseTo(-Math.log(0.02275) - 1, within(0.4));
    assertThat(at(noise, 0.5, -2)).isCloseTo(-0.98, within(0.15));
    Noise saved = Noise.of(noise.toData(), 2);
    for (double score = -8; score < 8; score += 0.37) {
      assertThat(at(noise, 0.5, score))
          .isLessThanOrEqualTo(at(noise, 0.5, score + 0.37))
          .isEqualTo(at(saved, 0.5, score));
    }
  }

  @Test
  void doubtsFarTailsMore() {
    double[] doubts =
        fit(x -> random.nextGaussian())
            .orElseThrow()
            .doubt(new double[2][3], new double[3], new double[] {1, 3, 5}, 2);
    assertThat(doubts[1]).isGreaterThan(3 * doubts[0]);
    assertThat(doubts[2]).isGreaterThan(3 * doubts[1]);
  }

  @Test
  void neighboursOnAGridShowWhatAStiffFitMisses() {
    double[][] grid = new double[2][32 * 32];
    Arrays.setAll(grid[0], i -> Math.floorDiv(i, 32));
    Arrays.setAll(grid[1], i -> i % 32);
    double[] residuals = new double[grid[0].length];
    // Half of their variance is noise.
    Arrays.setAll(residuals, i -> Math.sqrt(2) * Math.sin(grid[0][i] / 5) + random.nextGaussian());
    Residuals runs = new Residuals(grid, new double[residuals.length], residuals, residuals, 1);
    assertThat(LackOfFit.of(runs, residuals, List.of(), 0.95).noise()).isBetween(0.35, 0.65);
  }

  @Test
  void doesNotTakeARoughModelForNoise() {
    assertThat(fit(x -> Math.sin(500 * x))).isEmpty();
    Noise noise = fit(x -> Math.sin(500 * x) + 0.1 * random.nextGaussian()).orElseThrow();
    assertThat(at(noise, 0.5, 1)).isCloseTo(0.1, withinPercentage(20));
  }
}

package org.quadrille.surrogates.gp.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;
import org.quadrille.surrogates.gp.kernels.BuiltInKernels;
import org.quadrille.surrogates.gp.regression.Fit;
import org.quadrille.surrogates.gp.regression.Sample;

class ReductionTest {
  private static Sample runs(
      int dimension, int count, long seed, ToDoubleFunction<double[]> function) {
    Random random = new Random(seed);
    double[][] points = new double[count][dimension];
    for (double[] point : points) {
      Arrays.setAll(point, j -> random.nextGaussian());
    }
    double[] y = Arrays.stream(points).mapToDouble(function).toArray();
    return new Sample(Matrices.transpose(points), OutputScale.of(y).standardise(y));
  }

  /** The cosine between a vector and a subspace. */
  private static double overlap(double[][] directions, double... leading) {
    double[] vector = Arrays.copyOf(leading, directions[0].length);
    return Vectors.norm(Matrices.multiply(directions, vector)) / Vectors.norm(vector);
  }

  @Test
  void theLadGradientAgreesWithFiniteDifferences() {
    Slices slices = Slices.of(runs(4, 120, 1, x -> x[0] + x[1] * x[1]), Workers.SERIAL);
    LadLikelihood likelihood = new LadLikelihood(slices, Workers.SERIAL);
    double[] point = new Random(2).doubles(8, -1, 1).toArray();
    double[] gradient = new double[8];
    likelihood.evaluate(point, gradient);
    assertThat(Vectors.norm(gradient)).isGreaterThan(0.01);
    for (int a = 0; a < 8; a++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[a] += 1e-6;
      down[a] -= 1e-6;
      double difference =
          (likelihood.evaluate(up, new double[8]) - likelihood.evaluate(down, new double[8]))
              / 2e-6;
      assertThat(gradient[a]).isCloseTo(difference, within(1e-7));
    }
  }

  @ParameterizedTest
  @EnumSource(Rank.Criterion.class)
  void ladFindsBothDirectionsByEachRule(Rank.Criterion criterion) {
    Sample runs = runs(6, 2000, 1, x -> 2 * (x[0] + x[1]) + 2 * x[2] * x[2]);
    double[][] found =
        new SlicedReduction(SlicedReduction.Method.LAD, new Rank(1, 4, criterion), Workers.SERIAL)
            .apply(runs);
    assertThat(found.length).isEqualTo(2);
    assertThat(overlap(found, 1, 1)).isGreaterThan(0.99);
    assertThat(overlap(found, 0, 0, 1)).isGreaterThan(0.99);
  }

  @Test
  void saveSeesTheSymmetricRidgeThatSirIsBlindTo() {
    Sample sloped = runs(8, 600, 1, x -> Math.exp(x[0] - x[1]));
    Sample symmetric = runs(8, 600, 1, x -> Math.pow(x[0] - x[1], 2));
    Rank one = new Rank(1, 1, Rank.Criterion.BIC);
    SlicedReduction sir = new SlicedReduction(SlicedReduction.Method.SIR, one, Workers.SERIAL);
    SlicedReduction save = new SlicedReduction(SlicedReduction.Method.SAVE, one, Workers.SERIAL);
    assertThat(overlap(sir.apply(sloped), 1, -1)).isGreaterThan(0.99);
    assertThat(overlap(sir.apply(symmetric), 1, -1)).isLessThan(0.8);
    assertThat(overlap(save.apply(symmetric), 1, -1)).isGreaterThan(0.97);
  }

  /** The first direction takes the wave's slope along, so only its third order shows it. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aWaveIsFoundBesideAFarStrongerDirection(long seed) {
    double[] wave = new double[50];
    Arrays.fill(wave, 1, 50, 1.0 / 7);
    Sample runs =
        runs(50, 300, seed, x -> 2 * Math.sin(1.4 * Vectors.dot(wave, x)) + Math.pow(x[0] + 10, 2));
    Fit fit =
        new SubspaceLearner(
                new Rank(1, 4, Rank.Criterion.BIC),
                BuiltInKernels.SQUARED_EXPONENTIAL,
                BuiltInKernels.MULTISCALE,
                Optional.empty(),
                Workers.SERIAL)
            .learn(runs);
    assertThat(fit.metric().rank()).isEqualTo(2);
    assertThat(overlap(fit.metric().directions(), wave)).isCloseTo(1, within(1e-6));
  }
}

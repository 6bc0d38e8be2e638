package org.quadrille.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Design;

class SobolSamplerTest {
  private static Design sobol(int dimension, long budget, long seed, Map<String, ?> options) {
    return Designs.of(new SobolSampler(), dimension, budget, seed, options);
  }

  @Test
  void unscrambledPointsEqualThoseOfAnotherImplementation() {
    Design design = sobol(1000, 1L << 31, 0, Map.of("scramble", "none"));
    SobolSequenceGenerator reference = new SobolSequenceGenerator(1000);
    for (int first : new int[] {1, 65_530, Integer.MAX_VALUE - 100}) {
      double[][] points = design.points(first, 40);
      for (int i = 0; i < 40; i++) {
        int run = i;
        assertThat(Arrays.stream(points).mapToDouble(column -> column[run]).toArray())
            .isEqualTo(i == 0 ? reference.skipTo(first) : reference.nextVector());
      }
    }
  }

  @Test
  void theOriginIsKeptJustInsideTheCube() {
    double[][] points = Designs.all(sobol(2, 256, 0, Map.of("scramble", "none")));
    assertThat(points[1][0]).isPositive().isLessThan(1e-15);
    assertThat(Designs.occupied(points[1], 256)).isEqualTo(256);
  }

  @ParameterizedTest
  @ValueSource(strings = {"owen", "matousek", "shift", "none"})
  void everyColumnIsStratifiedEvenPastTheTable(String scramble) {
    double[][] points =
        Designs.all(sobol(21_300, 16, 5, Map.of("scramble", scramble, "replicates", 1)));
    assertThat(Arrays.stream(points).filter(column -> Designs.occupied(column, 16) < 16)).isEmpty();
    assertThat(points[21_250]).isNotEqualTo(points[21_251]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"owen", "matousek", "shift"})
  void scramblingKeepsTheNet(String scramble) {
    double[][] points =
        Designs.all(sobol(2, 1024, 3, Map.of("scramble", scramble, "replicates", 1)));
    for (int digits = 0; digits <= 10; digits++) {
      int across = 1 << digits;
      assertThat(
              IntStream.range(0, 1024)
                  .map(
                      i ->
                          (int) (points[0][i] * across)
                              + across * (int) (points[1][i] * 1024 / across))
                  .distinct()
                  .count())
          .isEqualTo(1024);
    }
  }

  @Test
  void theFirstReplicateIsTheSameWhateverTheirNumber() {
    double[] alone = Designs.all(sobol(3, 20, 9, Map.of("replicates", 1)))[2];
    double[] mixed = Designs.all(sobol(3, 100, 9, Map.of("replicates", 5)))[2];
    assertThat(IntStream.range(0, 20).mapToDouble(i -> mixed[5 * i]).toArray()).isEqualTo(alone);
  }

  @Property(seed = "1", tries = 100)
  void aPointDependsOnItsNumberAlone(
      @ForAll @IntRange(max = 200) int first,
      @ForAll @IntRange(max = 50) int count,
      @ForAll @IntRange(min = 1, max = 12) int replicates) {
    Map<String, ?> options = Map.of("replicates", replicates);
    assertThat(sobol(3, 1L << 31, 4, options).points(first, count)[2])
        .isEqualTo(
            Arrays.copyOfRange(Designs.all(sobol(3, 250, 4, options))[2], first, first + count));
  }

  /** Under nested scrambling the mean of x is a sum of n independent uniform terms. */
  @Test
  void owensErrorIsGaussianWithTheVarianceOfTheoryAndMatouseksIsNot() {
    double[] owen = errorMoments("owen");
    assertThat(owen[0]).isBetween(0.9, 1.1);
    assertThat(owen[1]).isBetween(2.6, 3.6);
    assertThat(errorMoments("matousek")[1]).isGreaterThan(20);
  }

  private static double[] errorMoments(String scramble) {
    int size = 256;
    int replicates = 1000;
    double second = 0;
    double fourth = 0;
    for (int seed = 0; seed < 4; seed++) {
      double[] x =
          Designs.all(
              sobol(
                  1,
                  (long) size * replicates,
                  seed,
                  Map.of("scramble", scramble, "replicates", replicates)))[0];
      for (int replicate = 0; replicate < replicates; replicate++) {
        double sum = 0;
        for (int i = replicate; i < x.length; i += replicates) {
          sum += x[i] - 0.5;
        }
        double square = sum * sum * 12 * size;
        second += square / (4 * replicates);
        fourth += square * square / (4 * replicates);
      }
    }
    return new double[] {second, fourth / (second * second)};
  }

  @Test
  void replicatesOfAnUnscrambledSequenceAreRefused() {
    assertThatThrownBy(() -> sobol(2, 64, 0, Map.of("scramble", "none", "replicates", 4)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("leave out `replicates`");
  }
}

package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.method.CopulaFamily;

/** What every {@link CopulaFamily} promises. */
@ConsumerType
public abstract class CopulaFamilyContract extends ProviderContract<CopulaFamily> {
  private static final int POINTS = 20_000;

  /** For subclasses. */
  protected CopulaFamilyContract() {}

  /** A copula changes no input's own distribution. */
  @Test
  public void keepsEachScoreStandardNormal() {
    for (double[] column : copula().correlate(independent())) {
      assertThat(Arrays.stream(column).average().orElseThrow())
          .as("the mean")
          .isCloseTo(0, within(0.03));
      assertThat(Arrays.stream(column).map(z -> z * z).average().orElseThrow())
          .as("the variance")
          .isCloseTo(1, within(0.04));
      assertThat(Arrays.stream(column).filter(z -> z > 2.326).count())
          .as("the points past the 99%% quantile")
          .isBetween(145L, 255L);
    }
  }

  /** A pair has the tau that its parameter was asked for. */
  @Test
  public void givesKendallsTau() {
    double[][] scores = copula().correlate(independent());
    assertThat(tau(scores[0], scores[1])).isCloseTo(0.4, within(0.03));
    assertThat(tau(scores[0], scores[2])).isCloseTo(0.1, within(0.03));
  }

  /** The two transforms undo each other, and the first columns do not depend on the last. */
  @Test
  public void isRosenblattsTransform() {
    double[][] independent = independent();
    double[][] scores = copula().correlate(independent);
    assertThat(independent).as("the argument").isDeepEqualTo(independent());
    double[][] back = copula().decorrelate(scores);
    IntStream.range(0, 3)
        .forEach(j -> assertThat(back[j]).containsExactly(independent[j], within(1e-5)));
    independent[2] = new double[POINTS];
    assertThat(copula().correlate(independent)[1]).isEqualTo(scores[1]);
  }

  private CopulaFamily.Copula copula() {
    double close = provider().parameterOfTau(0.4);
    double loose = provider().parameterOfTau(0.1);
    return provider()
        .copula(
            new double[][] {{1, close, loose}, {close, 1, loose}, {loose, loose, 1}},
            checkedOptions());
  }

  private static double[][] independent() {
    Random random = new Random(1);
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(POINTS).toArray())
        .limit(3)
        .toArray(double[][]::new);
  }

  private static double tau(double[] x, double[] y) {
    return IntStream.range(1, POINTS)
        .mapToDouble(i -> Math.signum((x[i] - x[i - 1]) * (y[i] - y[i - 1])))
        .average()
        .orElseThrow();
  }
}

package org.quadrille.examples.applications;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/** Each solver against an answer that is known in another way. */
class ApplicationsTest {
  @Test
  void theModesAddUpToTheCovariance() {
    double[][] modes =
        KarhunenLoeve.of(lag -> Math.exp(-lag * lag), 1, 5, 100).modes(50, new double[] {1.3, 2});
    assertThat(Arrays.stream(modes).mapToDouble(mode -> mode[0] * mode[1]).sum())
        .isCloseTo(Math.exp(-0.49), within(1e-9));
    double variance =
        Arrays.stream(EllipticPde.modes(100, 32))
            .mapToDouble(mode -> Vectors.dot(mode, mode) / mode.length)
            .sum();
    assertThat(variance).isBetween(0.95, 0.99);
  }

  @Test
  void theOdeAtItsMeanRateFollowsItsIntegratingFactor() {
    DoubleUnaryOperator decayed = t -> t * t * t / 3 - t * t / 2 - 3 * t;
    double sum = Math.exp(decayed.applyAsDouble(1));
    for (int i = 0; i < 20_000; i++) {
      double t = 1 + (i + 0.5) * 1e-4;
      sum += 1e-4 * (3 * Math.sin(t) - 0.25) * Math.exp(decayed.applyAsDouble(t));
    }
    assertThat(RandomOde.solver(1).apply(new double[1])[1])
        .isCloseTo(sum * Math.exp(-decayed.applyAsDouble(3)), within(1e-6));
  }

  /** Half of a 2 by 1 rectangle, whose solution is a sine series. */
  @Test
  void aUniformMediumGivesTheSeriesSolution() {
    double series = 1.0 / 12;
    for (int n = 1; n < 20; n += 2) {
      series -= 8 / (Math.pow(n * Math.PI, 4) * Math.cosh(n * Math.PI));
    }
    double[] logs = new double[EllipticPde.modes(1, 32)[0].length];
    Arrays.fill(logs, Math.log(2));
    assertThat(EllipticPde.edgeMean(logs)).isCloseTo(series / 2, withinPercentage(0.3));
  }

  /** The values are those of SciPy's DOP853 at a tolerance of 1e-12. */
  @Test
  void theCarOnItsMeanRoadAgreesWithAnotherSolver() {
    assertThat(QuarterCar.solver(1).apply(new double[1]))
        .containsExactly(new double[] {-0.079857853, -0.251337895}, within(1e-7));
  }

  /** A faint constant flux keeps the conductivity at 1, and the solution is a cosine series. */
  @Test
  void aFaintFluxGivesTheLinearSolution() {
    double[] readings =
        InverseHeat.readings(
            Matrices.multiplyTransposed(InverseHeat.fourierTerms(1), new double[] {1e-4}));
    for (int k = 0; k < readings.length; k++) {
      double t = 0.2 * (k + 1);
      double series = t + 1.0 / 3 - 0.4 + 0.08;
      for (int n = 1; n < 5; n++) {
        double wave = n * Math.PI;
        series -= 2 / (wave * wave) * Math.exp(-wave * wave * t) * Math.cos(0.4 * wave);
      }
      assertThat(readings[k]).isCloseTo(-1e-4 * series, withinPercentage(0.2));
    }
  }
}

package org.quadrille.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.NormalStream;

/** The likelihood against the dense normal density, and its gradient against differences. */
class NoiseTest {
  private static final double[] TIMES = {0, 1, 2, 4, 5, 6, 10, 11};

  private static Measured series(NoiseRule rule, double[] times, double unit) {
    return new Measured(
        "y",
        true,
        rule,
        0,
        IntStream.range(0, times.length)
            .mapToObj(i -> new Measured.Reading(i, 0, i, 0, times[i], 0, 1.0 + i, unit))
            .toList());
  }

  private static NoiseRule rule(Optional<Marginal> prior, Optional<Double> correlation) {
    return new NoiseRule(Optional.empty(), prior, false, correlation);
  }

  @Test
  void statedNoiseHasTheNormalDensityAcrossGaps() {
    double[] residuals = Ellipsoid.normals(TIMES.length, new NormalStream(1));
    NoiseRule rule =
        new NoiseRule(Optional.of(new double[0]), Optional.empty(), false, Optional.of(0.7));
    double[][] covariance = new double[TIMES.length][TIMES.length];
    IntStream.range(0, TIMES.length)
        .forEach(
            a -> Arrays.setAll(covariance[a], b -> Math.pow(0.7, Math.abs(TIMES[a] - TIMES[b]))));
    Cholesky factor = Cholesky.of(covariance, Workers.SERIAL).orElseThrow();
    double dense =
        -(Vectors.dot(residuals, factor.solve(residuals)) + factor.logDeterminant()) / 2
            - TIMES.length * Math.log(0.5 * Math.sqrt(2 * Math.PI));

    assertThat(Noise.of(series(rule, TIMES, 0.5)).logLikelihood(residuals, null))
        .isCloseTo(dense, within(1e-9));
  }

  @Test
  void aPriorOnTheSizeIsIntegratedOut() {
    // Under a density of 1/(σ log 1e4), four residuals give 2/(squares² log 1e4).
    NoiseSize size = NoiseSize.Tabulated.of(Marginal.of(new Distribution.LogUniform(0.01, 100)), 4);

    assertThat(size.logLikelihood(3)).isCloseTo(Math.log(2 / (9 * Math.log(1e4))), within(1e-3));
    assertThat(size.precision(3)).isCloseTo(4.0 / 3, withinPercentage(0.5));
    assertThat(size.precision(1e9)).isCloseTo(1e-4, withinPercentage(3));
  }

  @Test
  void residualsFarBelowThePriorCountAsAtItsLowerEnd() {
    NoiseSize size = NoiseSize.Tabulated.of(Marginal.of(new Distribution.Uniform(0.1, 1)), 2000);

    assertThat(size.logLikelihood(0) - size.logLikelihood(0.04)).isCloseTo(2, withinPercentage(3));
  }

  @Property(tries = 30, seed = "1")
  void theGradientIsThatOfTheValue(@ForAll long seed, @ForAll boolean learnt) {
    Noise noise =
        Noise.of(
            series(rule(Optional.empty(), learnt ? Optional.empty() : Optional.of(0.5)), TIMES, 1));
    NormalStream random = new NormalStream(seed);
    double[] residuals = Ellipsoid.normals(TIMES.length, random);
    double[] way = Ellipsoid.normals(TIMES.length, random);
    double[] gradient = new double[TIMES.length];
    noise.logLikelihood(residuals, gradient);
    double rise =
        noise.logLikelihood(Vectors.plus(residuals, 1e-6, way), null)
            - noise.logLikelihood(Vectors.plus(residuals, -1e-6, way), null);

    assertThat(Vectors.dot(gradient, way)).isCloseTo(rise / 2e-6, within(1e-5));
  }

  @Test
  void theSizeAndTheCorrelationAreLearnt() {
    NormalStream random = new NormalStream(2);
    double[] residuals = new double[2000];
    for (int i = 1; i < residuals.length; i++) {
      residuals[i] = 0.8 * residuals[i - 1] + 0.6 * 3 * random.normal();
    }
    double[] times = IntStream.range(0, residuals.length).asDoubleStream().toArray();
    Noise.Draw draw =
        Noise.of(series(rule(Optional.empty(), Optional.empty()), times, 1))
            .draw(residuals, random);

    assertThat(draw.correlation()).isBetween(0.75, 0.85);
    assertThat(draw.size()).isBetween(2.6, 3.4);
  }
}

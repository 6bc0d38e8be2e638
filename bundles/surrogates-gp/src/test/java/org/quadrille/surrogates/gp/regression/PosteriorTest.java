package org.quadrille.surrogates.gp.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.kernels.BuiltInKernels;

class PosteriorTest {
  private static final double STEP = 1e-5;
  private static final double[][] PLANE = {{0.6, 0.8, 0}, {0, 0, 1}};

  private static Sample runs(int count) {
    Random random = new Random(3);
    double[][] x = new double[3][count];
    for (double[] row : x) {
      Arrays.setAll(row, i -> random.nextGaussian());
    }
    double[] y = new double[count];
    Arrays.setAll(y, i -> Math.sin(x[0][i] + x[1][i]) + 0.3 * x[2][i] * x[0][i]);
    return new Sample(x, y);
  }

  @ParameterizedTest
  @MethodSource("org.quadrille.surrogates.gp.kernels.BuiltInKernels#all")
  void gradientsByLengthsAgreeWithFiniteDifferences(Kernel kernel) {
    Metric metric = new Metric(new double[0][], new double[] {0.9, 0.5, 0.3});
    assertGradient(Fit.of(kernel, metric, 1e-3, runs(40), Workers.SERIAL), 1e-6);
  }

  /** The lengths are so short that each run is a feature, and the gradient is exact. */
  @ParameterizedTest
  @MethodSource("org.quadrille.surrogates.gp.kernels.BuiltInKernels#all")
  void gradientsInASubspaceAgreeWithFiniteDifferences(Kernel kernel) {
    Metric metric =
        new Metric(
            PLANE,
            kernel.equals(BuiltInKernels.MULTISCALE) ? new double[] {14, 9} : new double[] {3, 2});
    Fit fit = Fit.of(kernel, metric, 1e-5, runs(20), Workers.SERIAL);
    assertThat(fit.posterior().mean().weights()).hasSize(20);
    assertGradient(fit, 1e-4);
  }

  /** Only an exact fit shows the least noise in the gradient. */
  @Test
  void theLeastNoiseIsInTheNuggetsGradient() {
    Sample runs = runs(40);
    Sample linear = new Sample(runs.x(), runs.x()[2]);
    Metric line = new Metric(new double[][] {PLANE[1]}, new double[] {0.05});
    Fit fit = Fit.of(BuiltInKernels.SQUARED_EXPONENTIAL, line, 1e-10, linear, Workers.SERIAL);
    double difference =
        (fit.with(line, 1e-10 * Math.exp(0.01)).cost()
                - fit.with(line, 1e-10 * Math.exp(-0.01)).cost())
            / 0.02;
    assertThat(fit.posterior().slopes(List.of()).gradient()[0])
        .isCloseTo(difference, withinPercentage(1));
    assertThat(fit.noise()).isBetween(1e-9, 1e-7);
  }

  private static void assertGradient(Fit fit, double tolerance) {
    double[] gradient = fit.posterior().slopes(fit.metric().moves()).gradient();
    for (int a = 0; a < gradient.length; a++) {
      double difference = (cost(fit, a, STEP) - cost(fit, a, -STEP)) / (2 * STEP);
      assertThat(difference).isNotZero();
      assertThat(gradient[a]).isCloseTo(difference, withinPercentage(100 * tolerance));
    }
  }

  private static double cost(Fit fit, int parameter, double size) {
    double[] step = new double[fit.metric().moves().size() + 1];
    step[parameter] = size;
    return fit.with(fit.metric().moved(step), fit.nugget() * Math.exp(step[step.length - 1]))
        .cost();
  }

  @Test
  void theFeaturesGiveTheExactPosterior() {
    Sample runs = runs(150);
    Sample embedded =
        new Sample(new Metric(PLANE, new double[] {0.7, 0.4}).embed(runs.x()), runs.y());
    Kernel kernel = BuiltInKernels.SQUARED_EXPONENTIAL;
    Posterior dense = DensePosterior.of(kernel, embedded, 1e-3, Workers.SERIAL).orElseThrow();
    Posterior few = LowRankPosterior.of(kernel, embedded, 1e-3, Workers.SERIAL).orElseThrow();
    assertThat(few.mean().weights().length).isBetween(10, 100);
    assertThat(few.cost()).isCloseTo(dense.cost(), within(0.05));
    assertThat(few.logLikelihood()).isCloseTo(dense.logLikelihood(), within(0.05));
    assertThat(few.mean().at(embedded.x()))
        .containsExactly(dense.mean().at(embedded.x()), within(1e-3));
  }

  /** Against a distribution of one atom the integral is a prediction, whose variance is eq. 6. */
  @Test
  void theIntegralsVarianceIsThatOfTheLimitOfAVagueConstant() {
    Sample runs = runs(12);
    double nugget = 0.01;
    double vague = 1e6;
    Kernel kernel = BuiltInKernels.SQUARED_EXPONENTIAL;
    double[] atAtom =
        kernel.correlate(Kernel.distances(runs.x(), new double[][] {{0.3}, {-1}, {2}}, 0));
    double[][] matrix = new double[runs.size()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] =
          Arrays.stream(kernel.correlate(Kernel.distances(runs.x(), runs.x(), i)))
              .map(k -> k + vague)
              .toArray();
      matrix[i][i] += nugget;
    }
    double[] white =
        Cholesky.of(matrix, Workers.SERIAL)
            .orElseThrow()
            .solveLower(Arrays.stream(atAtom).map(k -> k + vague).toArray());
    Posterior posterior = DensePosterior.of(kernel, runs, nugget, Workers.SERIAL).orElseThrow();
    assertThat(posterior.integralVariance(new KernelMeans(atAtom, 1)) / posterior.variance())
        .isCloseTo(1 + vague - Vectors.dot(white, white), within(1e-6));
  }
}

package org.quadrille.surrogates.gp.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.distribution.Quadrature;
import org.quadrille.surrogates.gp.kernels.BuiltInKernels;
import org.quadrille.surrogates.gp.regression.Kernel;
import org.quadrille.surrogates.gp.regression.KernelMeans;
import org.quadrille.surrogates.gp.regression.KernelSum;
import org.quadrille.surrogates.gp.regression.Metric;

/** The closed forms against sums over fine rules, which know nothing of kernels. */
class KernelIntegralsTest {
  private static final double TOLERANCE = 1e-8;

  static Stream<Distribution> distributions() {
    return Stream.of(
        new Distribution.Normal(3, 2),
        new Distribution.Uniform(0, 1e6),
        new Distribution.LogNormal(1, 0.5),
        new Distribution.LogUniform(1, 100),
        new Distribution.Gumbel(0, 1),
        new Distribution.Triangular(0, 0.2, 1),
        new Distribution.Integers(1, 6));
  }

  /** Gauss-Legendre panels in the probability, halved towards each end; or the atoms. */
  private static Quadrature rule(Distribution distribution) {
    Marginal given = Marginal.of(distribution);
    Axis axis = Axis.of(distribution);
    if (given.isDiscrete()) {
      Quadrature atoms = given.quadrature(10);
      return new Quadrature(
          Arrays.stream(atoms.nodes()).map(axis::standardise).toArray(), atoms.weights());
    }
    double[] edges =
        DoubleStream.concat(
                IntStream.rangeClosed(1, 17)
                    .mapToDouble(k -> 0.1 * Math.pow(4, -k))
                    .flatMap(u -> DoubleStream.of(u, 1 - u)),
                IntStream.rangeClosed(1, 9).mapToDouble(k -> k / 10.0))
            .sorted()
            .toArray();
    GaussIntegrator gauss = new GaussIntegratorFactory().legendre(8);
    double[] nodes = new double[8 * (edges.length - 1)];
    double[] weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      double half = (edges[i / 8 + 1] - edges[i / 8]) / 2;
      nodes[i] =
          axis.standardise(given.quantile(edges[i / 8] + half * (1 + gauss.getPoint(i % 8))));
      weights[i] = half * gauss.getWeight(i % 8);
    }
    return new Quadrature(nodes, weights);
  }

  private static KernelMeans means(
      Kernel kernel, Metric metric, double[][] centres, Distribution... distributions) {
    KernelSum sum = new KernelSum(kernel, centres, new double[centres[0].length], 0);
    return KernelIntegrals.of(
        sum,
        metric,
        Stream.of(distributions).map(given -> Axis.of(given).measure()).toList(),
        Workers.SERIAL);
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void ofOneInput(Distribution given) {
    Quadrature rule = rule(given);
    for (Kernel kernel : BuiltInKernels.all()) {
      KernelMeans means = means(kernel, Metric.isotropic(1, 0.6), new double[][] {{0.4}}, given);
      assertThat(means.atCentres()[0])
          .as("%s", kernel)
          .isCloseTo(rule.integrate(x -> kernel.at(square(0.6 * x - 0.4))), within(TOLERANCE));
      assertThat(means.whole())
          .as("%s", kernel)
          .isCloseTo(
              rule.integrate(x -> rule.integrate(other -> kernel.at(square(0.6 * (x - other))))),
              within(TOLERANCE));
    }
  }

  @ParameterizedTest
  @MethodSource("distributions")
  void ofTwoInputsAndOfTheirSubspaces(Distribution given) {
    Distribution normal = new Distribution.Normal(0, 1);
    Quadrature first = rule(given);
    Quadrature second = rule(normal);
    List<Metric> metrics =
        List.of(
            new Metric(new double[0][], new double[] {0.8, 0.3}),
            new Metric(new double[][] {{0.8, -0.6}}, new double[] {0.9}),
            new Metric(new double[][] {{0.8, -0.6}, {0.6, 0.8}}, new double[] {0.9, 0.4}));
    for (Metric metric : metrics) {
      double[][] centres = metric.embed(new double[][] {{0.7}, {-1.1}});
      double[][] rows = metric.embed(new double[][] {{1, 0}, {0, 1}});
      for (Kernel kernel : List.of(BuiltInKernels.SQUARED_EXPONENTIAL, BuiltInKernels.MULTISCALE)) {
        double summed =
            first.integrate(
                a -> second.integrate(b -> kernel.at(distance(rows, a - 0.7, b + 1.1))));
        assertThat(means(kernel, metric, centres, given, normal).atCentres()[0])
            .isCloseTo(summed, within(TOLERANCE));
      }
    }
  }

  /** A subspace that holds all axes is no reduction, so its two ways must agree. */
  @ParameterizedTest
  @MethodSource("distributions")
  void theProjectedDistributionAgreesWithTheProductInThreeDirections(Distribution given) {
    double[] scales = {0.7, 0.5, 0.2};
    double[][] centres = {{0.3, -1}, {0.1, 0.6}, {-0.2, 0}};
    Distribution[] distributions = {new Distribution.Uniform(0, 1), given, given};
    Kernel kernel = BuiltInKernels.SQUARED_EXPONENTIAL;
    KernelMeans product =
        means(kernel, new Metric(new double[0][], scales), centres, distributions);
    KernelMeans projected =
        means(
            kernel,
            new Metric(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, scales),
            centres,
            distributions);
    assertThat(projected.atCentres()).containsExactly(product.atCentres(), within(1e-11));
    assertThat(projected.whole()).isCloseTo(product.whole(), within(1e-11));
  }

  private static double distance(double[][] rows, double a, double b) {
    double sum = 0;
    for (double[] row : rows) {
      sum += square(row[0] * a + row[1] * b);
    }
    return sum;
  }

  private static double square(double x) {
    return x * x;
  }
}

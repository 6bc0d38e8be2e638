package org.quadrille.numerics.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Distribution;

class MarginalTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Distribution NORMAL = new Distribution.Normal(0, 1);

  static List<Distribution> continuousDistributions() {
    return List.of(
        new Distribution.Uniform(-0.3, 0.1),
        new Distribution.LogUniform(1, 100),
        new Distribution.LogUniform(1, 1.001),
        new Distribution.Normal(10, 2),
        new Distribution.LogNormal(3, 0.5),
        new Distribution.Gumbel(5, 2),
        new Distribution.Triangular(1, 2, 5),
        new Distribution.Triangular(0, 0, 1),
        new Distribution.Triangular(0, 1, 1),
        new Distribution.Beta(2, 5, -1, 3),
        new Distribution.Beta(0.05, 2, 0, 1),
        new Distribution.Beta(0.7, 0.8, 0, 1),
        new Distribution.Beta(800, 3000, 0, 1),
        new Distribution.Gamma(0.05, 2),
        new Distribution.Gamma(3, 2),
        new Distribution.Gamma(5000, 1),
        new Distribution.Weibull(0.5, 2),
        new Distribution.Weibull(12, 2),
        new Distribution.Exponential(4),
        new Distribution.Weibull(2, 50).shift(300),
        new Distribution.Triangular(1, 2, 5).shift(0.1),
        new Distribution.LogNormal(0, 1).truncate(1, 4).shift(-2).shift(0.3),
        new Distribution.Histogram(List.of(1.0, 2.0, 4.0, 4.5), List.of(0.5, 3.0, 5.0, 2.0, 1.0)),
        new Distribution.Histogram(List.of(1.0, 2.0, 4.0, 4.5), List.of(0.0, 3.0, 0.0, 2.0, 0.0)),
        NORMAL.truncate(-1, 2),
        NORMAL.truncate(20, INFINITY),
        NORMAL.truncate(-INFINITY, -30),
        NORMAL.truncate(0, 1e-12),
        new Distribution.Gamma(2, 1).truncate(200, 300),
        new Distribution.Triangular(1, 2, 5).truncate(1.5, 4).truncate(0, 3));
  }

  @ParameterizedTest
  @MethodSource("continuousDistributions")
  void quantileCdfAndDensityAgree(Distribution distribution) {
    Marginal marginal = Marginal.of(distribution);
    double[] probabilities = {1e-6, 0.01, 0.2, 0.5, 0.7, 0.99, 1 - 1e-6};
    for (double u : probabilities) {
      assertThat(marginal.cdf(marginal.quantile(u))).isCloseTo(u, within(1e-9));
      assertThat(marginal.survival(marginal.upperQuantile(u))).isCloseTo(u, within(1e-9));
    }
    double slope = 2e-5 / (marginal.quantile(0.4 + 1e-5) - marginal.quantile(0.4 - 1e-5));
    assertThat(marginal.density(marginal.quantile(0.4))).isCloseTo(slope, withinPercentage(1e-3));
    double[] values = {0, 0.3, 1};
    marginal.quantiles(values);
    assertThat(values).containsExactly(marginal.low(), marginal.quantile(0.3), marginal.high());
    assertThat(marginal.cdf(marginal.low())).isZero();
    assertThat(marginal.cdf(marginal.high())).isOne();
  }

  @ParameterizedTest
  @MethodSource("continuousDistributions")
  void momentsAreThoseOfTheQuantiles(Distribution distribution) {
    Marginal marginal = Marginal.of(distribution);
    Quadrature rule = marginal.quadrature(8);
    assertThat(rule.mean())
        .isCloseTo(marginal.mean(), within(1e-9 * Math.sqrt(marginal.variance())));
    assertThat(rule.variance()).isCloseTo(marginal.variance(), withinPercentage(1e-7));
  }

  @Test
  void knownValues() {
    assertThat(Marginal.of(new Distribution.LogUniform(1, 100)).mean())
        .isCloseTo(21.498, within(1e-3));
    assertThat(Marginal.of(new Distribution.LogNormal(3, 0.5)).variance())
        .isCloseTo(147.13, within(1e-2));
    assertThat(Marginal.of(NORMAL.truncate(0, INFINITY)).mean())
        .isCloseTo(Math.sqrt(2 / Math.PI), within(1e-13));
    assertThat(Marginal.of(NORMAL.truncate(20, INFINITY)).mean())
        .isCloseTo(StandardNormal.density(20) / StandardNormal.cdf(-20), within(1e-10));
    assertThat(Marginal.of(new Distribution.Gamma(3, 2)).quantile(0.9))
        .isCloseTo(new GammaDistribution(3, 2).inverseCumulativeProbability(0.9), within(1e-8));
    assertThat(Marginal.of(new Distribution.Beta(2, 5, 0, 1)).quantile(0.9))
        .isCloseTo(new BetaDistribution(2, 5).inverseCumulativeProbability(0.9), within(1e-8));
  }

  @Property(seed = "1", tries = 300)
  void theNormalQuantileKeepsItsDigitsInTheTail(@ForAll @DoubleRange(min = -37, max = 1) double z) {
    assertThat(StandardNormal.quantile(StandardNormal.cdf(z))).isCloseTo(z, within(1e-13));
  }

  @Property(seed = "2", tries = 300)
  void gammaAndBetaQuantilesInvertTheirTails(
      @ForAll @DoubleRange(min = -1, max = 4) double logA,
      @ForAll @DoubleRange(min = -1, max = 4) double logB,
      @ForAll @DoubleRange(min = -16, max = -0.31) double logProbability) {
    double probability = Math.pow(10, logProbability);
    double a = Math.pow(10, logA);
    Marginal gamma = Marginal.of(new Distribution.Gamma(a, 1));
    Marginal beta = Marginal.of(new Distribution.Beta(a, Math.pow(10, logB), 0, 1));
    assertThat(gamma.cdf(gamma.quantile(probability)))
        .isCloseTo(probability, withinPercentage(1e-6));
    assertThat(gamma.survival(gamma.upperQuantile(probability)))
        .isCloseTo(probability, withinPercentage(1e-6));
    assertThat(beta.cdf(beta.quantile(probability))).isCloseTo(probability, withinPercentage(1e-4));
  }

  @Test
  void discreteDistributionsGiveEachValueItsShare() {
    Marginal die = Marginal.of(new Distribution.Integers(1, 6));
    double[] faces = {0, 0.16, 0.17, 0.99, 1};
    die.quantiles(faces);
    assertThat(faces).containsExactly(1, 1, 2, 6, 6);
    assertThat(die.variance()).isCloseTo(35.0 / 12, within(1e-14));
    Marginal choice =
        Marginal.of(
            new Distribution.Choice(List.of(5.0, -1.0, 9.0, 5.0), List.of(1.0, 1.0, 0.0, 2.0)));
    double[] values = {0, 0.24, 0.26, 1};
    choice.quantiles(values);
    assertThat(values).containsExactly(-1, -1, 5, 5);
    assertThat(choice.mean()).isEqualTo(3.5);
    assertThat(choice.density(5)).isEqualTo(0.75);
    assertThat(choice.cdf(4)).isEqualTo(0.25);
  }

  @Test
  void anIntervalWithoutProbabilityIsRefused() {
    for (Distribution empty :
        List.of(
            new Distribution.Uniform(0, 1).truncate(1, 2),
            new Distribution.LogNormal(0, 1).truncate(-INFINITY, 0))) {
      assertThatThrownBy(() -> Marginal.of(empty))
          .isInstanceOfSatisfying(
              InvalidStudyException.class, e -> assertThat(e.key()).containsExactly("truncate"));
    }
  }

  @Test
  void aNormalMayBeCutFarFromItsMean() {
    assertThat(Marginal.of(new Distribution.Normal(60, 1).truncate(5, 6)).mean())
        .isCloseTo(5.981494, within(1e-6));
  }
}

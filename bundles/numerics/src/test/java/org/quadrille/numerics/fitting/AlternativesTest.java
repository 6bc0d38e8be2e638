package org.quadrille.numerics.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Measurements;
import org.quadrille.numerics.distribution.Marginal;

class AlternativesTest {
  private static final Distribution NORMAL = new Distribution.Normal(100, 10);

  /** The 95% range of the alternatives' values at a score. */
  private static double[] range(
      Distribution stated,
      Measurements count,
      Optional<Distribution.Histogram> sample,
      double score) {
    double[] values =
        Alternatives.draw(stated, count, sample, 400, 1).stream()
            .mapToDouble(other -> other.applyAsDouble(score))
            .sorted()
            .toArray();
    return new double[] {values[10], values[389]};
  }

  @Test
  void aKnownFamilyLeavesItsParametersStandardErrors() {
    double[] median = range(NORMAL, new Measurements(100, true), Optional.empty(), 0);
    double[] far = range(NORMAL, new Measurements(100, true), Optional.empty(), 4);
    assertThat(median[1] - median[0]).isCloseTo(2 * 1.96, withinPercentage(20));
    assertThat(far[1] - far[0]).isCloseTo(2 * 1.96 * 3, withinPercentage(20));
  }

  @Test
  void anUnknownFamilyLeavesTheTailOpenUntilThereAreManyMeasurements() {
    assertThat(range(NORMAL, new Measurements(30, false), Optional.empty(), 3)[1])
        .isBetween(145.0, 300.0);
    assertThat(range(NORMAL, new Measurements(10_000, false), Optional.empty(), 3)[1])
        .isBetween(130.0, 133.0);
  }

  @Test
  void aBoundIsPassedAboutAsOftenAsTheLargestValueIs() {
    double[] range =
        range(
            new Distribution.Uniform(50, 80), new Measurements(30, false), Optional.empty(), 1.85);
    assertThat(80.0).isBetween(range[0], range[1]);
  }

  @Test
  void aKnownFamilysAlternativesLieAroundWhatIsStated() {
    for (Distribution stated :
        List.of(
            new Distribution.Beta(8, 1.5, 0, 7),
            new Distribution.Normal(1, 1).truncate(0.5, 3),
            new Distribution.Weibull(0.7, 1).shift(3))) {
      for (double score : new double[] {-1, 0, 1.6}) {
        double[] range = range(stated, new Measurements(200, true), Optional.empty(), score);
        assertThat(Marginal.of(stated).atScore(score))
            .as("%s", stated)
            .isBetween(range[0], range[1]);
      }
    }
  }

  @Test
  void aFewValuesThatRecurHaveNoneBetweenThem() {
    Distribution sizes = new Distribution.Choice(List.of(2.5, 7.5), List.of(1.0, 2.0));
    Measurements count = new Measurements(200, false);
    assertThat(range(sizes, count, Optional.empty(), -1)).containsOnly(2.5);
    assertThat(range(sizes, count, Optional.empty(), 1)).containsOnly(7.5);
  }

  @Test
  void aSampleThatContradictsAnEditedDistributionIsSetAside() {
    Fitted fitted = FittedTest.fit(FittedTest.even(NORMAL, 100), "");
    double[] median =
        range(new Distribution.Normal(150, 10), new Measurements(100, false), fitted.sample(), 0);
    assertThat((median[0] + median[1]) / 2).isCloseTo(150, within(1.0));
  }
}

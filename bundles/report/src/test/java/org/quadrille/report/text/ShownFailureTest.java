package org.quadrille.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Label;

class ShownFailureTest {
  private static final Estimate BETA = Estimate.around(4.1, 0.04);
  private static final Failure.DesignPoint POINT =
      new Failure.DesignPoint(1, Fixture.byInput(0.25, 0.875, 1.0));

  private final Fixture answer = new Fixture();

  @BeforeEach
  void askForFailure() {
    answer
        .study
        .failure(FailureCriterion.above("y", 355).allowing(1e-4))
        .inputLabel("b", Label.of("", "kN"))
        .outputLabel("y", Label.of("", "MPa"));
  }

  @Test
  void itLeadsWithTheVerdictAndThenTellsHowTheSystemFails() {
    fail(new Estimate(2.1e-5, 1.8e-5, 2.5e-5), BETA, POINT);
    assertThat(answer.lead().lines())
        .containsExactly(
            "The requirement is met: the probability of failure is 2.1e-5 [1.8e-5, 2.5e-5], and 1e-4 is allowed.",
            "The reliability index β is 4.10 ± 0.04. About 1 case in 48,000 fails. Failure means that `y` is above 355 MPa.",
            "The most likely way to fail has `b` at 0.875 kN, `a` at 0.25 and `c` at pine. The failure is driven by `b` with 70% and `a` with 30%.");
  }

  @Test
  void eachVerdictReadsAsItsIntervalDoes() {
    fail(new Estimate(3e-4, 2e-4, 4e-4), BETA);
    assertThat(answer.lead()).startsWith("The requirement is not met");
    fail(new Estimate(2e-5, 1e-6, 4e-3), BETA);
    assertThat(answer.lead())
        .startsWith("The requirement is undecided")
        .contains("either side")
        .doesNotContain("1 case in");
    fail(
        new Estimate(0, 0, 1e-10),
        new Estimate(Double.POSITIVE_INFINITY, 6.3613, Double.POSITIVE_INFINITY));
    assertThat(answer.lead())
        .contains("is met: the probability of failure is below 1e-10", "β is at least 6.36")
        .doesNotContain("way to fail");
    fail(Estimate.withoutInterval(3.71e-7), Estimate.withoutInterval(4.949));
    assertThat(answer.lead())
        .contains("undecided", "about 3.7e-7", "needs an interval", "β is about 4.95");
  }

  @Test
  void severalWaysToFailStandSideBySide() {
    fail(
        new Estimate(2.1e-5, 1.8e-5, 2.5e-5),
        BETA,
        new Failure.DesignPoint(0.6, POINT.inputs()),
        new Failure.DesignPoint(0.4, Fixture.byInput(0.5, 0.125, 0.0)));
    assertThat(answer.lead()).contains("There are 2 ways to fail. The most likely, with 60%");
    assertThat(new ShownFailure(answer, answer.failure.orElseThrow()).table(List.of("b", "c"), 4))
        .isEqualTo(
            new ShownTable(
                List.of("input", "way 1 (60%)", "way 2 (40%)"),
                List.of(List.of("b", "0.875 kN", "0.125 kN"), List.of("c", "pine", "oak"))));
  }

  @Test
  void fewMeasurementsTakeAVerdictBackInItsOwnSentence() {
    fail(new Estimate(2.1e-5, 1.8e-5, 2.5e-5), BETA, POINT);
    answer.failure =
        answer.failure.map(
            found ->
                found.with(
                    "measurements",
                    Map.of("probability", new Estimate(2.1e-5, 1e-7, 3e-3), "extend", "b")));
    assertThat(answer.lead())
        .startsWith("The requirement is undecided once the few measurements")
        .contains("[1.0e-7, 3.0e-3]; more measurements of `b`");
  }

  @Test
  void runsWithoutANumberAreReadBothWays() {
    fail(new Estimate(2e-5, 2e-5, 0.03), BETA);
    answer.failure =
        answer.failure.map(
            found ->
                found
                    .with("if_failed_runs_are_safe", Estimate.exact(2e-5))
                    .with("if_failed_runs_are_failures", Estimate.exact(0.03)));
    assertThat(answer.lead())
        .contains("are safe, the probability is 2e-5; if they are failures, it is 0.03");
  }

  @Test
  void whatTheMeanLacksNeitherShowsNorUnderminesTheProbability() {
    fail(new Estimate(2.1e-5, 1.8e-5, 2.5e-5), BETA, POINT);
    assertThat(Summary.of(answer).ofOutput("y").toString())
        .contains("matters most")
        .doesNotContain("fixed");
    answer.mean = Estimate.UNDEFINED;
    answer.warnOfOutput("extrapolation", "the runs have gaps");
    assertThat(Summary.of(answer).singles()).isEmpty();
    assertThat(Caveats.of(answer)).isEmpty();
    answer.failure =
        answer.failure.map(
            found -> found.warning("extrapolation", "no run has passed the limit, so beware"));
    answer.warnings.addAll(answer.failure.orElseThrow().warnings());
    assertThat(Caveats.of(answer).orElseThrow().toString())
        .startsWith("Take care: no run has passed the limit (");
  }

  private void fail(Estimate probability, Estimate beta, Failure.DesignPoint... points) {
    answer.failure =
        Optional.of(
            Finding.of(
                "active",
                new Failure(
                    probability,
                    beta,
                    List.of(points),
                    points.length == 0 ? Map.of() : Fixture.byInput(0.3, 0.7, 0.0))));
  }
}

package org.quadrille.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

class FailureSectionTest {
  private static final Estimate BETA = Estimate.around(4.1, 0.04);
  private static final Failure.DesignPoint POINT =
      new Failure.DesignPoint(1, byInput(0.25, 0.875, 1.0));

  private final StudyBuilder study = Study.builder();
  private Finding<Failure> finding;

  @BeforeEach
  void askForFailure() {
    study
        .input("a", new Distribution.Uniform(0, 1))
        .input("b", new Distribution.Uniform(0, 1))
        .input("c", Distribution.categories(List.of("oak", "pine"), List.of(1.0, 1.0)))
        .failure(FailureCriterion.above("y", 355).allowing(1e-4))
        .inputLabel("b", Label.of("", "kN"))
        .outputLabel("y", Label.of("", "MPa"));
  }

  @Test
  void itLeadsWithTheVerdictAndThenTellsHowTheSystemFails() {
    fail(new Estimate(2.1e-5, 1.8e-5, 2.5e-5), BETA, POINT);
    assertThat(lead().lines())
        .containsExactly(
            "The requirement is met: the probability of failure is 2.1e-5 [1.8e-5, 2.5e-5], and 1e-4 is allowed.",
            "The reliability index β is 4.10 ± 0.04. About 1 case in 48,000 fails. Failure means that `y` is above 355 MPa.",
            "The most likely way to fail has `b` at 0.875 kN, `a` at 0.25 and `c` at pine. The failure is driven by `b` with 70% and `a` with 30%.");
  }

  @Test
  void eachVerdictReadsAsItsIntervalDoes() {
    fail(new Estimate(3e-4, 2e-4, 4e-4), BETA);
    assertThat(lead()).startsWith("The requirement is not met");
    fail(new Estimate(2e-5, 1e-6, 4e-3), BETA);
    assertThat(lead())
        .startsWith("The requirement is undecided")
        .contains("either side")
        .doesNotContain("1 case in");
    fail(
        new Estimate(0, 0, 1e-10),
        new Estimate(Double.POSITIVE_INFINITY, 6.3613, Double.POSITIVE_INFINITY));
    assertThat(lead())
        .contains("is met: the probability of failure is below 1e-10", "β is at least 6.36")
        .doesNotContain("way to fail");
    fail(Estimate.withoutInterval(3.71e-7), Estimate.withoutInterval(4.949));
    assertThat(lead())
        .contains("undecided", "about 3.7e-7", "needs an interval", "β is about 4.95");
  }

  @Test
  void severalWaysToFailStandSideBySide() {
    fail(
        new Estimate(2.1e-5, 1.8e-5, 2.5e-5),
        BETA,
        new Failure.DesignPoint(0.6, POINT.inputs()),
        new Failure.DesignPoint(0.4, byInput(0.5, 0.125, 0.0)));
    assertThat(lead()).contains("There are 2 ways to fail. The most likely, with 60%");
    Section section = FailureSection.of(study.build(), finding);
    Data table = section.figures().get(1);
    assertThat(table.texts("header"))
        .containsExactly("input", "way 1 (60%)", "way 2 (40%)", "importance");
    assertThat(table.tables("rows").stream().map(row -> row.texts("cells")))
        .containsExactly(
            List.of("b", "0.875 kN", "0.125 kN", "70%"),
            List.of("a", "0.25", "0.5", "30%"),
            List.of("c", "pine", "oak", "under 1%"));
    Result result =
        new Result(
            "",
            1,
            0.95,
            0,
            new Result.Runs(0, 0, 0),
            Map.of(),
            Map.of(),
            List.of(),
            List.of(section));
    assertThat(result.failure()).hasValue(finding.value());
  }

  @Test
  void runsWithoutANumberAreReadBothWays() {
    fail(new Estimate(2e-5, 2e-5, 0.03), BETA);
    finding =
        finding
            .with("if_failed_runs_are_safe", Estimate.exact(2e-5))
            .with("if_failed_runs_are_failures", Estimate.exact(0.03));
    assertThat(lead())
        .contains("are safe, the probability is 2e-5; if they are failures, it is 0.03");
  }

  private void fail(Estimate probability, Estimate beta, Failure.DesignPoint... points) {
    finding =
        Finding.of(
            "active",
            new Failure(
                probability,
                beta,
                List.of(points),
                points.length == 0 ? Map.of() : byInput(0.3, 0.7, 0.0)));
  }

  private String lead() {
    return FailureSection.of(study.build(), finding).paragraphs().stream()
        .map(Text::toString)
        .collect(Collectors.joining("\n"));
  }

  private static Map<String, Double> byInput(double a, double b, double c) {
    return new TreeMap<>(Map.of("a", a, "b", b, "c", c));
  }
}

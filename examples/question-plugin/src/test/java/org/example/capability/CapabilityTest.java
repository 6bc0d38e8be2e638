package org.example.capability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quadrille.api.experiment.Question;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.testkit.QuestionContract;

/** Inherits the tests that every question must pass, on a trial model whose output is {@code y}. */
class CapabilityTest extends QuestionContract {
  @Override
  protected Question provider() {
    return new Capability();
  }

  @Override
  protected Map<String, ?> options() {
    return Map.of("output", "y", "lower", -10, "upper", 20);
  }

  @Test
  void measuresTheNearerLimitInThreeStandardDeviations() {
    Study study =
        Study.builder()
            .input("x", new Distribution.Normal(10, 0.5))
            .model("y", x -> x[0])
            .question("capability", Data.of(Map.of("output", "y", "lower", 7, "upper", 12)))
            .runs(32)
            .seed(1)
            .build();
    Estimate cpk =
        quadrille()
            .with(provider())
            .run(study)
            .section("capability")
            .orElseThrow()
            .json()
            .estimate("cpk");
    assertThat(4.0 / 3).isBetween(cpk.low(), cpk.high());
    assertThat(cpk.halfWidth()).isLessThan(0.001);
  }
}

package org.quadrille.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Text;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Label;

class CaveatsTest {
  private final Fixture answer = new Fixture();

  @Test
  void theCausesOfTheGravestWarningsMakeOneSentence() {
    answer.warnings.add(new Warning("unused-budget", "4 runs are left"));
    assertThat(Caveats.of(answer)).isEmpty();
    answer.outputs.putAll(Map.of("y", answer.output(), "z", answer.output()));
    answer.warnings.add(
        new Warning(
            "from-a-plug-in",
            "restart it",
            Warning.Gravity.CAUTION,
            "`a` drifts",
            List.of("y", "z")));
    answer.warnings.add(new Warning("poor-fit", "the fit is poor"));
    answer.warnings.add(new Warning("failed-runs", "3 of 9 runs failed; why\n  Traceback"));
    assertThat(Caveats.of(answer).orElseThrow())
        .hasToString(
            "Take care: some runs failed, and for `y` and `z`, `a` drifts (see the warnings below).");
  }

  @Test
  void aWarningWithoutACauseIsNamedByItsCode() {
    answer.warnings.add(new Warning("wordy", "word ".repeat(50)));
    assertThat(Caveats.of(answer).orElseThrow().toString()).contains("`wordy`").hasSizeLessThan(80);
  }

  @Test
  void whatTheMeanLacksNeitherShowsNorUnderminesAQuestionWithRunsOfItsOwn() {
    answer.sections.add(Section.of("q", "Q", Data.EMPTY).paragraph(Text.of("It is so.")));
    answer.steered = true;
    assertThat(answer.lead()).isEqualTo("It is so.");
    assertThat(Summary.of(answer).ofOutput("y").toString())
        .contains("matters most")
        .doesNotContain("fixed");
    answer.mean = Estimate.UNDEFINED;
    answer.warnOfOutput("extrapolation", "the runs have gaps");
    assertThat(Summary.of(answer).singles()).isEmpty();
    assertThat(Caveats.of(answer)).isEmpty();
    answer.warnings.add(new Warning("no-failure-found", "beware"));
    assertThat(Caveats.of(answer).orElseThrow().toString())
        .startsWith("Take care: no run passed the limit (");
  }

  @Test
  void theOutputsWarningsUndermineAQuestionThatReadsThem() {
    answer.sections.add(Section.of("q", "Q", Data.EMPTY));
    answer.warnOfOutput("poor-fit", "the fit is poor");
    assertThat(Caveats.of(answer).orElseThrow().toString()).contains("fits poorly");
  }

  @Test
  void theWarningsOfOneCodeNameTheirSeriesByItsAxis() {
    answer.study.outputLabel(
        "v", new Label("", "", Optional.of(new Label.Axis("time", "s", 0, 0.5))));
    answer.outputs.putAll(Map.of("y", answer.output(), "v[1]", answer.output()));
    for (String output : List.of("v[3]", "y", "v[4]", "v[5]")) {
      answer.warnings.add(
          new Warning(
              "poor-fit", output, Warning.Gravity.CAUTION, "it fits poorly", List.of(output)));
    }
    assertThat(Caveats.of(answer).orElseThrow().toString())
        .startsWith("Take care: for `v` from time 1 s to time 2 s and `y`, it fits poorly (");
  }
}

package org.quadrille.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.quadrille.api.result.Warning;

class CaveatsTest {
  private final Fixture answer = new Fixture();

  @Test
  void theFirstClausesOfTheGravestWarningsMakeOneSentence() {
    answer.warnings.add(new Warning("unused-budget", "4 runs are left"));
    assertThat(Caveats.of(answer)).isEmpty();
    answer.warnings.add(
        new Warning("from-a-plug-in", "`y`, `z`: `a: b` drifts, so take care; restart it"));
    answer.warnings.add(new Warning("poor-fit", "the fit is poor"));
    answer.warnings.add(new Warning("failed-runs", "3 of 9 runs failed; why\n  Traceback"));
    assertThat(Caveats.of(answer).orElseThrow())
        .hasToString(
            "Take care: 3 of 9 runs failed, and for `y`, `z` `a: b` drifts (see the 4 warnings below).");
  }

  @Test
  void aClauseThatIsTooLongGivesWayToItsCode() {
    answer.warnings.add(new Warning("wordy", "word ".repeat(50)));
    assertThat(Caveats.of(answer).orElseThrow().toString()).contains("`wordy`").hasSizeLessThan(80);
  }
}

package org.quadrille.engine.answer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.engine.inputs.RunRange;
import org.quadrille.numerics.work.Lazy;

class BaselineTest {
  private static OutputResult result(Estimate mean, double variance) {
    return new OutputResult(
        new OutputResult.Methods("", "", "", ""),
        mean,
        Estimate.around(variance, variance / 100),
        1,
        List.of(),
        Optional.empty(),
        Indices.NONE,
        Data.EMPTY);
  }

  private static OutputDraft draft(Estimate mean, double variance) {
    FittedOutput fit =
        new FittedOutput(
            "y",
            Optional.empty(),
            Optional.empty(),
            1,
            new Lazy<>(() -> new RunRange(new double[0], new double[0], new double[0])));
    return new OutputDraft(
        fit, new OutputDraft.Sources(true, true), result(mean, variance), List.of());
  }

  private static Estimate carried(
      Estimate saved, Estimate before, Estimate now, double variance, double moved) {
    OutputDraft draft = draft(now, variance);
    new Baseline(result(saved, 1), List.of(), draft(before, 1), moved).apply(draft);
    return draft.result().mean();
  }

  @Property(seed = "1", tries = 200)
  void aSlightChangeMovesTheSavedAnswerSlightly(
      @ForAll @DoubleRange(min = 0, max = 1) double width,
      @ForAll @DoubleRange(min = 0, max = 1) double own,
      @ForAll @DoubleRange(min = -1, max = 1) double offset) {
    Estimate found =
        carried(
            Estimate.around(5 + offset, width),
            Estimate.around(5, own),
            Estimate.around(5 + 1e-6, own),
            1,
            1e-5);
    assertThat(found.value()).isCloseTo(5 + offset + 1e-6, within(1e-12));
    assertThat(found.halfWidth()).isCloseTo(width, within(2e-5));
  }

  @Test
  void whatTheSurrogateCannotSeeStaysInProportionToTheSpread() {
    Estimate found =
        carried(Estimate.around(5, 0.5), Estimate.around(5, 0.3), Estimate.around(9, 0.6), 4, 1);
    assertThat(found.value()).isEqualTo(9);
    assertThat(found.halfWidth()).isCloseTo(Math.hypot(2 * 0.4, 0.6), within(1e-12));
  }

  @Test
  void anEstimateWithoutAnIntervalGainsNone() {
    assertThat(
            carried(
                    Estimate.withoutInterval(5),
                    Estimate.around(5, 0.1),
                    Estimate.around(6, 0.1),
                    1,
                    1)
                .hasInterval())
        .isFalse();
  }
}

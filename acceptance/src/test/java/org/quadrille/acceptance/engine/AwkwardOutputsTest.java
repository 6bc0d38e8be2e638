package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quadrille.acceptance.engine.Studies.codes;
import static org.quadrille.acceptance.engine.Studies.linear;
import static org.quadrille.acceptance.engine.Studies.plain;
import static org.quadrille.acceptance.engine.Studies.run;
import static org.quadrille.acceptance.engine.Studies.square;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Label;
import org.quadrille.api.study.Selection;

class AwkwardOutputsTest {
  @Test
  void warningsNameASeriesByItsTimes() {
    Label time = new Label("", "", Optional.of(new Label.Axis("time", "s", 0, 0.5)));
    BlockModel model =
        BlockModel.ofPoints(
            List.of("v[1]", "v[2]", "v[3]"),
            x -> new double[] {1, 1, x[0] > 0.9 ? Double.NaN : x[1]});
    assertThat(run(Studies.linear().model(model).outputLabel("v", time).runs(32)).warnings())
        .extracting(Warning::message)
        .anyMatch(message -> message.startsWith("`v` from time 0 s to time 0.5 s: all 32 runs"))
        .anyMatch(message -> message.contains("runs failed for `v` at time 1 s"))
        .noneMatch(message -> message.contains("v["));
  }

  private static double failingBelow(double[] x) {
    return x[0] + 2 * x[1] + 0 * Math.sqrt(x[0] - 0.05);
  }

  @Test
  void failedRunsAreCountedLocatedAndExplained() {
    Result fitted = run(square(AwkwardOutputsTest::failingBelow));
    assertThat(fitted.runs().failed()).isBetween(12L, 13L).isEqualTo(256 - fitted.runs().used());
    assertThat(fitted.output("y").mean().value()).isCloseTo(1.5, within(1e-6));
    assertThat(fitted.warnings().get(0).message())
        .containsPattern("all 1\\d have a below 0.0[45]")
        .contains("whole range");

    Result averaged = run(plain(square(AwkwardOutputsTest::failingBelow), "sobol").runs(4096));
    assertThat(averaged.output("y").mean().value()).isCloseTo(1.525, within(2e-3));
    assertThat(averaged.warnings().get(0).message()).contains("over the runs that worked");
  }

  @Test
  void failuresThatFallAnywhereAreNotBlamedOnAnInput() {
    Result result =
        run(
            plain(
                square(x -> Double.hashCode(x[0] * x[1]) % 10 == 0 ? Double.NaN : x[0]), "random"));
    assertThat(result.warnings().get(0).message()).contains("no single input sets them apart");
  }

  @Test
  void anOutputThatFailsDoesNotCostAnotherItsRuns() {
    Result result =
        run(
            plain(linear(), "sobol")
                .model(
                    BlockModel.ofPoints(
                        List.of("root", "a"), x -> new double[] {Math.sqrt(x[0] - 0.5), x[0]})));
    assertThat(result.runs().failed()).isEqualTo(128);
    assertThat(result.output("a").mean().value()).isCloseTo(0.5, within(2e-3));
    assertThat(result.warnings().get(0).message()).contains("failed for `root`");
  }

  @Test
  void aModelThatAlwaysThrowsEndsTheStudyWithItsMessage() {
    assertThatThrownBy(
            () ->
                run(
                    square(
                        x -> {
                          throw new IllegalStateException("no licence");
                        })))
        .isInstanceOf(StudyFailedException.class)
        .hasMessageContaining("all 256 runs failed")
        .hasMessageContaining("no licence");
  }

  @Test
  void roundingIsNoVarianceAndATinyScaleIsNoConstant() {
    Result rounded =
        run(square(x -> Math.pow(Math.sin(x[0]), 2) + Math.pow(Math.cos(x[0]), 2)).runs(100));
    assertThat(codes(rounded)).containsExactly("constant-output");
    assertThat(rounded.output("y").variance()).isEqualTo(Estimate.exact(0));
    assertThat(rounded.output("y").indices().first().values())
        .hasSize(2)
        .noneMatch(Estimate::isDefined);

    Result tiny = run(square(x -> 1e-100 * (x[0] + 2 * x[1])).runs(100));
    assertThat(tiny.warnings()).isEmpty();
    assertThat(tiny.output("y").variance().value()).isCloseTo(5e-200 / 12, withinPercentage(1e-3));
  }

  @Test
  void aLargeOffsetLeavesTheVarianceOfTheRunsAlone() {
    assertThat(
            run(plain(square(x -> 1e9 + x[0] + 2 * x[1]), "random")).output("y").variance().value())
        .isCloseTo(run(plain(linear(), "random")).output("y").variance().value(), within(1e-6));
  }

  @Test
  void unscrambledPointsGiveAnAverageNoInterval() {
    Result result =
        run(plain(linear(), "sobol").sampler(Selection.of("sobol").with("scramble", "none")));
    assertThat(result.output("y").mean().hasInterval()).isFalse();
    assertThat(codes(result)).containsExactly("no-interval");
  }
}

package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.engine.Studies.codes;
import static org.quadrille.acceptance.engine.Studies.linear;
import static org.quadrille.acceptance.engine.Studies.plain;
import static org.quadrille.acceptance.engine.Studies.run;
import static org.quadrille.acceptance.engine.Studies.square;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.Tolerance;

class ToleranceTest {
  private static final double MEAN = 1.3179021514544038;

  @Test
  void stopsEarlyAndMakesNoRunTwice() {
    Set<Double> points = new HashSet<>();
    AtomicInteger calls = new AtomicInteger();
    Result result =
        run(
            plain(
                    square(
                        x -> {
                          calls.incrementAndGet();
                          points.add(x[0]);
                          return Math.exp(x[0] * x[1]);
                        }),
                    "random")
                .runs(1_000_000)
                .tolerance(new Tolerance(0.005, 0, 0)));
    assertThat(result.output("y").mean().halfWidth()).isBetween(0.003, 0.005);
    assertThat(result.runs().used()).isEqualTo(calls.get()).isEqualTo(points.size());
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void saysWhenTheBudgetEndsFirst() {
    Result result = run(plain(linear(), "random").runs(300).tolerance(new Tolerance(0, 1e-4, 0)));
    assertThat(result.runs().used()).isEqualTo(300);
    assertThat(codes(result)).containsExactly("tolerance-not-met");
  }

  @Test
  void setsAsideHalfOfTheMissesForStopping() {
    Result stopped = run(plain(linear(), "random").runs(300).tolerance(new Tolerance(0, 1e-4, 0)));
    Result fixed = run(plain(linear(), "random").runs(300).confidence(0.975));
    assertThat(stopped.confidence()).isEqualTo(0.95);
    assertThat(stopped.output("y").mean().halfWidth())
        .isCloseTo(fixed.output("y").mean().halfWidth(), within(1e-12));
  }

  @Test
  void runsThatAreAllAlikeDoNotStopIt() {
    Result result =
        run(
            plain(square(x -> x[0] > 0.999 ? 1 : 0), "sobol")
                .runs(100_000)
                .tolerance(new Tolerance(0, 0.2, 0)));
    assertThat(result.output("y").mean().value()).isCloseTo(0.001, within(3e-4));
  }

  /** The ramp holds 1% of the probability, adds 0.1 to the mean, and none of 64 runs meets it. */
  @Test
  void anExactFitOfAFewRunsDoesNotStopIt() {
    StudyBuilder study =
        square(x -> x[0] + x[1] + 212 * Math.max(0, x[0] - x[1] - 0.8586))
            .surrogate(Selection.of("pce"))
            .seed(3);
    assertThat(run(study.runs(64)).output("y").mean().halfWidth()).isLessThan(1e-6);
    Result result = run(study.runs(256).tolerance(new Tolerance(0, 0.005, 0)));
    assertThat(result.runs().used()).isEqualTo(256);
    assertThat(result.output("y").mean().covers(1.1)).isTrue();
  }

  @Test
  void anExactFitStopsItOnceAnUnseenRegionWouldNotMatter() {
    Result result = run(square(x -> x[0]).runs(4096).tolerance(new Tolerance(0.01, 0, 0)));
    assertThat(result.output("y").indices().total().values())
        .anyMatch(idle -> Math.abs(idle.high() - 3.0 / 128) < 1e-3);
    assertThat(result.runs().used()).isEqualTo(128);
    assertThat(result.output("y").mean().halfWidth())
        .isCloseTo(3 * Math.sqrt(1.0 / 12) / 128, within(1e-4));
  }

  @Test
  void growsUntilTheIndicesAreNarrow() {
    Result result =
        run(
            linear()
                .sensitivity(Selection.of("pick-freeze"))
                .runs(1_000_000)
                .tolerance(new Tolerance(0, 0, 0.01)));
    assertThat(result.runs().used()).isBetween(128L, 100_000L);
    assertThat(result.output("y").indices().first().values())
        .allMatch(index -> index.halfWidth() <= 0.01);
  }

  @Test
  void refusesADesignThatCannotGrow() {
    assertThatThrownBy(
            () -> run(plain(linear(), "latin-hypercube").tolerance(new Tolerance(0.1, 0, 0))))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("can grow");
  }

  @ParameterizedTest
  @CsvSource({"sobol, 0.003", "random, 0.04"})
  void intervalsStillCoverWhenItStops(String sampler, double tolerance) {
    List<Estimate> means =
        IntStream.range(0, 300)
            .mapToObj(
                seed ->
                    run(plain(square(x -> Math.exp(x[0] * x[1])), sampler)
                            .seed(seed)
                            .runs(100_000)
                            .quantiles(List.of())
                            .tolerance(new Tolerance(tolerance, 0, 0)))
                        .output("y")
                        .mean())
            .toList();
    assertThat(means.stream().filter(mean -> mean.covers(MEAN)).count()).isBetween(270L, 297L);
    assertThat(means.stream().filter(mean -> mean.covers(MEAN + tolerance / 2)).count())
        .isLessThan(270L);
  }
}

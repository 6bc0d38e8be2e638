package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quadrille.acceptance.engine.Studies.codes;
import static org.quadrille.acceptance.engine.Studies.linear;
import static org.quadrille.acceptance.engine.Studies.plain;
import static org.quadrille.acceptance.engine.Studies.run;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.method.Quantiles;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;

class TailsTest {
  /** For a + 2b, the probability of passing 3 - t is t² / 4. */
  private static final double QUANTILE_95 = 3 - Math.sqrt(0.2);

  @ParameterizedTest
  @CsvSource({"random, 256", "sobol, 1024"})
  void intervalsFromTheRunsCover(String sampler, int runs) {
    List<OutputResult> results =
        IntStream.range(0, 300)
            .mapToObj(
                seed ->
                    run(plain(linear(), sampler).seed(seed).runs(runs).limit("y", QUANTILE_95))
                        .output("y"))
            .toList();
    assertThat(count(results, y -> y.quantiles().get(2).estimate().covers(QUANTILE_95)))
        .isBetween(273L, 299L);
    assertThat(count(results, y -> y.exceedance().orElseThrow().chance().covers(0.05)))
        .isBetween(273L, 299L);
    assertThat(count(results, y -> y.variance().covers(5.0 / 12))).isBetween(270L, 297L);
    assertThat(count(results, y -> y.quantiles().get(2).estimate().covers(QUANTILE_95 + 0.1)))
        .isLessThan(273L);
  }

  @Test
  void aGoodSurrogateTellsThemMoreClosely() {
    OutputResult y = run(linear().runs(32).limit("y", QUANTILE_95)).output("y");
    assertThat(y.quantiles().get(2).estimate().value()).isCloseTo(QUANTILE_95, within(0.01));
    assertThat(y.quantiles().get(2).estimate().halfWidth()).isLessThan(0.02);
    assertThat(y.exceedance().orElseThrow().chance().value()).isCloseTo(0.05, within(0.003));
  }

  @Test
  void theErrorOfDrawingFromAnExactFitIsSmall() {
    OutputResult y =
        run(Studies.plane(x -> x[0] + x[1])
                .runs(32)
                .quantiles(List.of(0.001, 0.5, 0.95))
                .limit("y", 1))
            .output("y");
    // The draws alone give about 0.01 for the quantiles, and 0.003 for the probability.
    for (OutputResult.Quantile quantile : y.quantiles()) {
      Studies.assertHolds(
          quantile.estimate(), Math.sqrt(2) * Quantiles.normal(quantile.probability()), 0.002);
    }
    Studies.assertHolds(y.exceedance().orElseThrow().chance(), 0.2397501, 1e-4);
  }

  @Test
  void soItIsWhereTheOutputHasNoSlope() {
    // The sum of two squares is exponential, with the mean 2. The draws alone give about 0.02.
    OutputResult y = run(Studies.plane(x -> x[0] * x[0] + x[1] * x[1]).runs(32)).output("y");
    Studies.assertHolds(y.quantiles().get(1).estimate(), 2 * Math.log(2), 0.005);
  }

  @Test
  void aTailBeyondTheRunsGetsAWarningAndNoConfidentNumber() {
    Result result =
        run(plain(linear(), "random").runs(64).quantiles(List.of(0.5, 0.99999)).limit("y", 2.99));
    OutputResult y = result.output("y");
    assertThat(codes(result)).containsExactly("thin-tail", "thin-tail");
    assertThat(y.quantiles())
        .extracting(quantile -> quantile.estimate().hasInterval())
        .containsExactly(true, false);
    assertThat(y.exceedance().orElseThrow().chance().high())
        .isCloseTo(1 - Math.pow(0.025, 1.0 / 64), within(1e-9));
  }

  @Test
  void aCloseSurrogateTellsAFarTailThatFallsAsTheLimitRises() {
    // a + 2b passes 3 - d with the probability d²/4.
    for (double distance : new double[] {0.1, 0.0566, 0.01}) {
      OutputResult y =
          run(linear().runs(64).quantiles(List.of(0.9999)).limit("y", 3 - distance)).output("y");
      Estimate probability = y.exceedance().orElseThrow().chance();
      assertThat(probability.value()).isCloseTo(distance * distance / 4, withinPercentage(5));
      assertThat(probability.high() / probability.low()).isBetween(1.0, 1.2);
      assertThat(y.quantiles().get(0).estimate().value()).isCloseTo(2.98, within(1e-3));
    }
  }

  private static long count(List<OutputResult> results, Predicate<OutputResult> holds) {
    return results.stream().filter(holds).count();
  }
}

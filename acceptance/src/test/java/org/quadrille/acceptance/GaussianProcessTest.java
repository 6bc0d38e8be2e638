package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.statistics.Seeds;

/** Bayesian Monte Carlo, and the default's choice of it, through the engine. */
class GaussianProcessTest {
  private static final Quadrille QUADRILLE = Quadrille.load();
  private static final Selection GP = Selection.of("gp");
  private static final Selection REDUCED = GP.with("subspace", "auto");
  private static final Distribution NORMAL = new Distribution.Normal(0, 1);
  private static final Distribution UNIT = new Distribution.Uniform(0, 1);

  private static StudyBuilder study(
      Distribution distribution, int inputs, int runs, ToDoubleFunction<double[]> function) {
    StudyBuilder study =
        Study.builder().seed(1).runs(runs).quantiles(List.of()).model("y", function);
    IntStream.rangeClosed(1, inputs).forEach(j -> study.input("x" + j, distribution));
    return study;
  }

  private static OutputResult run(StudyBuilder study) {
    return QUADRILLE.run(study.build(), RunSettings.defaults().withThreads(1)).output("y");
  }

  /** Standard normal for normal inputs, with an equal weight on each. */
  private static double along(double[] x) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += j % 3 == 0 ? -x[j] : x[j];
    }
    return sum / Math.sqrt(x.length);
  }

  private static void assertHolds(Estimate estimate, double truth, double mostHalfWidth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.halfWidth()).isPositive().isLessThan(mostHalfWidth);
  }

  @Test
  void anInputsUnitDoesNotMatter() {
    OutputResult y =
        run(
            Study.builder()
                .seed(1)
                .runs(200)
                .input("a", UNIT)
                .input("b", new Distribution.Uniform(0, 1e6))
                .model("y", x -> x[0] + 2e-6 * x[1])
                .surrogate(GP)
                .strategy(Selection.of("surrogate")));
    assertHolds(y.mean(), 1.5, 1e-4);
    assertHolds(y.variance(), 5.0 / 12, 1e-3);
    assertHolds(y.indices().first().get("a"), 0.2, 1e-3);
    assertHolds(y.indices().total().get("b"), 0.8, 1e-3);
    assertThat(y.details().table("surrogate").table("posterior").number("sd")).isBetween(0.0, 1e-4);
  }

  @Test
  void exactZerosKeepTheirProbability() {
    Distribution rain = new Distribution.ZeroInflated(new Distribution.Exponential(1), 0.6);
    StudyBuilder study = study(rain, 2, 100, x -> x[0] + 2 * x[1]);
    OutputResult y = run(study.surrogate(GP));
    assertHolds(y.mean(), 1.2, 0.05);
    assertHolds(y.indices().first().get("x1"), 0.2, 0.05);
    assertThatThrownBy(() -> run(study.surrogate(GP.with("laws", "reweight"))))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("exact zeros");
  }

  @Test
  void aBoundedEffectOfALongTailedInputKeepsItsShare() {
    OutputResult y =
        run(
            Study.builder()
                .seed(1)
                .runs(96)
                .input("a", new Distribution.Uniform(-1, 1))
                .input("b", new Distribution.Exponential(1))
                .model("y", x -> x[0] + Math.sin(x[1]))
                .surrogate(GP));
    assertHolds(y.indices().first().get("a"), 20.0 / 29, 0.05);
    assertHolds(y.indices().total().get("b"), 9.0 / 29, 0.05);
  }

  @Test
  void repeatedPointsAndNoiseAreFitted() {
    OutputResult dice =
        run(study(new Distribution.Integers(1, 3), 2, 100, x -> x[0] * x[1]).surrogate(GP));
    assertHolds(dice.mean(), 4, 1e-2);
    ToDoubleFunction<double[]> noisy =
        x -> x[0] + 0.1 * new Random(Seeds.derive(1, Arrays.hashCode(x))).nextGaussian();
    List<OutputResult> results =
        IntStream.range(0, 20)
            .mapToObj(seed -> run(study(UNIT, 2, 64, noisy).seed(seed).surrogate(GP)))
            .toList();
    assertThat(results.stream().filter(y -> y.mean().covers(0.5)).count()).isBetween(17L, 20L);
    assertThat(results)
        .allSatisfy(
            y -> {
              assertThat(y.mean().halfWidth()).isBetween(0.015, 0.06);
              assertThat(y.details().table("surrogate").number("noise_sd")).isBetween(0.07, 0.13);
            });
  }

  @Test
  void otherDistributionsEnterByTheirQuantilesOrByWeights() {
    StudyBuilder study =
        study(new Distribution.Gamma(9, 1), 2, 120, x -> x[0] * x[1])
            .strategy(Selection.of("surrogate"));
    Estimate direct = run(study.surrogate(GP)).mean();
    Estimate weighted = run(study.surrogate(GP.with("laws", "reweight"))).mean();
    assertHolds(direct, 81, 0.05);
    assertHolds(weighted, 81, 4);
    assertThat(weighted.value()).isNotEqualTo(direct.value());
  }

  @Test
  void theDefaultFindsAHiddenRidge() {
    OutputResult y = run(study(NORMAL, 50, 250, x -> Math.sin(2 * along(x) + 1)));
    assertThat(y.method().surrogate()).isEqualTo("gp");
    // Plain Monte Carlo's half-width is 0.09.
    assertHolds(y.mean(), Math.exp(-2) * Math.sin(1), 9e-3);
    Data subspace = y.details().table("surrogate").table("subspace");
    assertThat(subspace.tables("directions")).hasSize(1);
    Data direction = subspace.tables("directions").get(0);
    assertThat(direction.number("x1") * direction.number("x2")).isCloseTo(-1.0 / 50, within(1e-5));
    assertThat(subspace.table("plot").matrix("along")[0])
        .hasSameSizeAs(subspace.table("plot").numbers("output"));
  }

  @Test
  void theDefaultKeepsTheExpansionWhereThereIsNoRidge() {
    StudyBuilder study =
        study(UNIT, 6, 128, x -> Arrays.stream(x).map(u -> Math.abs(u - 0.4)).sum());
    assertThat(run(study)).isEqualTo(run(study.surrogate(Selection.of("pce"))));
  }

  @Test
  void theAnswerDoesNotDependOnTheThreads() {
    Study study = study(UNIT, 8, 128, x -> Math.cos(8 * along(x))).build();
    OutputResult alone = QUADRILLE.run(study, RunSettings.defaults().withThreads(1)).output("y");
    assertThat(alone.method().surrogate()).isEqualTo("gp");
    assertThat(QUADRILLE.run(study, RunSettings.defaults().withThreads(3)).output("y"))
        .isEqualTo(alone);
  }

  @Test
  void aKinkDoesNotMakeTheFitSwingInTheTails() {
    OutputResult y = run(study(NORMAL, 10, 200, x -> Math.abs(along(x))).surrogate(REDUCED));
    assertThat(y.details().table("surrogate").text("kernel")).isEqualTo("multiscale");
    assertHolds(y.mean(), Math.sqrt(2 / Math.PI), 0.01);
  }

  /** A plane that parts the runs fits them all, and is still some way from the true one. */
  @Test
  void aJumpIsNotPassedOffAsAnExactFit() {
    OutputResult y =
        run(
            study(NORMAL, 20, 160, x -> along(x) > 0 ? 1 : 0)
                .surrogate(REDUCED.with("max_rank", 1)));
    assertThat(y.q2()).isBetween(0.5, 0.97);
    assertHolds(y.mean(), 0.5, 0.1);
  }

  @Test
  void anInexactReductionServesAsAControlVariateThatCovers() {
    List<OutputResult> results =
        IntStream.range(0, 40)
            .mapToObj(
                seed ->
                    run(
                        study(NORMAL, 8, 100, x -> 5 * along(x) + 0.2 * Vectors.dot(x, x))
                            .seed(seed)
                            .sampler(Selection.of("random"))
                            .surrogate(REDUCED.with("rank", 1))
                            .sensitivity(Selection.of("none"))))
            .toList();
    assertThat(results).allMatch(y -> y.method().strategy().equals("additive"));
    // The residual's sd is 0.8, so an error's is about 0.08 and their average's 0.013.
    assertThat(results.stream().mapToDouble(y -> y.mean().value()).average().orElseThrow())
        .isCloseTo(1.6, within(0.04));
    assertThat(results.stream().filter(y -> y.mean().covers(1.6)).count()).isBetween(36L, 40L);
    assertThat(results.stream().filter(y -> y.mean().covers(1.6 + 0.2)).count()).isLessThan(30L);
  }

  @Test
  void aGivenMatrixIsInTheInputsOwnUnits() {
    OutputResult y =
        run(
            Study.builder()
                .seed(1)
                .runs(60)
                .input("a", NORMAL)
                .input("b", new Distribution.Normal(0, 10))
                .input("c", UNIT)
                .model("y", x -> Math.cos(x[0] + 0.1 * x[1]))
                .surrogate(GP.with("subspace", List.of(Map.of("a", 1, "b", 0.1)))));
    assertHolds(y.mean(), Math.exp(-1), 0.05);
    assertThat(y.q2()).isGreaterThan(0.99);
  }

  @Test
  void whatCannotWorkIsRefusedWithItsReason() {
    Map<Selection, String> refusals =
        Map.of(
            GP.with("subspace", List.of(List.of(1, 2))), "has 2 numbers, but 3 inputs vary",
            GP.with("subspace", List.of(Map.of("z", 1))), "names `z`",
            GP.with("subspace", List.of(List.of(1, 0, 0), List.of(2, 0, 0))),
                "depends on the others",
            GP.with("rank", 2), "`rank` needs `subspace`",
            REDUCED.with("rank", 4), "at most 3 directions",
            REDUCED.with("kernel", "matern52"), "needs normal or lognormal inputs");
    refusals.forEach(
        (surrogate, reason) ->
            assertThatThrownBy(() -> run(study(UNIT, 3, 50, x -> x[0]).surrogate(surrogate)))
                .isInstanceOf(InvalidStudyException.class)
                .hasMessageContaining(reason));
  }
}

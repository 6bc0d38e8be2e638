package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.methods.Models.RANDOM;
import static org.quadrille.acceptance.methods.Models.UNIT;
import static org.quadrille.acceptance.methods.Models.codes;
import static org.quadrille.acceptance.methods.Models.cube;
import static org.quadrille.acceptance.methods.Models.inputs;
import static org.quadrille.acceptance.methods.Models.overSeeds;
import static org.quadrille.acceptance.methods.Models.run;
import static org.quadrille.acceptance.methods.Models.y;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.StudyBuilder;

class StrategiesTest {
  private static final Selection BERNSTEIN = Selection.of("bernstein");
  private static final double EXPONENTIAL_MEAN = Math.E - 1;

  /** exp(u), with controls among its further outputs. */
  private static StudyBuilder exponential(Map<String, Double> means) {
    return inputs(1, UNIT)
        .runs(1000)
        .sampler(RANDOM)
        .surrogate(Selection.of("controls").with("means", means))
        .strategy(Selection.of("regression"))
        .model(
            BlockModel.ofPoints(
                List.of("y", "u", "square", "twice"),
                x -> new double[] {Math.exp(x[0]), x[0], x[0] * x[0], 2 * x[0] + 1}));
  }

  private static StudyBuilder bernstein(ToDoubleFunction<double[]> f, int degree, String strategy) {
    return cube(1, f)
        .runs(degree + 1 + 50)
        .sampler(RANDOM)
        .surrogate(BERNSTEIN.with("degree", degree))
        .strategy(Selection.of(strategy));
  }

  @Test
  void regressionFindsTheBestCoefficientsAndTellsTheirGain() {
    Data one = y(exponential(Map.of("u", 0.5))).details().table("strategy");
    assertThat(one.table("coefficients").number("u")).isCloseTo(1.6903, within(0.02));
    assertThat(one.number("variance_reduction")).isBetween(52.0, 72.0);

    OutputResult two = y(exponential(Map.of("u", 0.5, "square", 1.0 / 3)));
    assertThat(two.details().table("strategy").number("variance_reduction")).isBetween(7e3, 11e3);
    assertThat(two.mean().value()).isCloseTo(EXPONENTIAL_MEAN, within(5e-4));
  }

  @Test
  void collinearControlsDoNoHarm() {
    OutputResult alone = y(exponential(Map.of("u", 0.5)));
    OutputResult both = y(exponential(Map.of("u", 0.5, "twice", 2.0)));
    assertThat(both.mean().value()).isCloseTo(alone.mean().value(), within(1e-12));
    assertThat(both.mean().halfWidth()).isCloseTo(alone.mean().halfWidth(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"regression", "additive", "ratio", "auto"})
  void aWrongStatedMeanIsWarnedOf(String strategy) {
    Selection chosen = Selection.of(strategy);
    assertThat(codes(run(exponential(Map.of("u", 0.56)).strategy(chosen))))
        .contains("control-mean");
    assertThat(codes(run(exponential(Map.of("u", 0.5)).strategy(chosen)))).isEmpty();
  }

  @Test
  void aRunWhoseControlFailsIsLeftOutAndCounted() {
    Result result =
        run(
            exponential(Map.of("u", 0.5))
                .model(
                    BlockModel.ofPoints(
                        List.of("y", "u"),
                        x -> new double[] {3 * x[0], x[0] < 0.1 ? Double.NaN : x[0]})));
    assertThat(result.output("y").mean().value()).isCloseTo(1.5, within(1e-12));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.message().contains("no number for a control"))
        .anyMatch(warning -> warning.message().contains("unless the runs that failed"));
  }

  @Test
  void aControlThatTheModelLacksIsRefused() {
    assertThatThrownBy(() -> run(exponential(Map.of("cube", 0.25))))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("cube");
  }

  /** At degree 2, Bf and Be are short enough to write out. */
  @Test
  void blagasThreeEstimatesAreThoseOfHisFormulas() {
    DoubleUnaryOperator f = x -> 1 / (1 + x);
    DoubleUnaryOperator bf = quadratic(f);
    DoubleUnaryOperator e = x -> f.applyAsDouble(x) - bf.applyAsDouble(x);
    for (String strategy : List.of("additive", "ratio", "combined")) {
      Models.Recorded model = new Models.Recorded(x -> f.applyAsDouble(x[0]));
      double found = y(bernstein(model, 2, strategy)).mean().value();
      assertThat(model.points()).hasSize(53);
      List<double[]> grid = model.points().subList(0, 3);
      List<double[]> random = model.points().subList(3, 53);
      assertThat(grid).extracting(x -> x[0]).containsExactly(0.0, 0.5, 1.0);
      double expected =
          switch (strategy) {
            case "additive" -> mean(f, grid) + mean(e, random);
            case "ratio" -> mean(f, grid) * mean(f, random) / mean(bf, random);
            default -> mean(f, grid) + mean(e, grid) * mean(e, random) / mean(quadratic(e), random);
          };
      assertThat(found).as(strategy).isCloseTo(expected, within(1e-14));
    }
  }

  @Test
  void anUnsafeRatioGivesWayToTheAdditiveFormAndSaysSo() {
    ToDoubleFunction<double[]> wave = x -> Math.sin(6 * x[0]);
    Result ratio = run(bernstein(wave, 3, "ratio"));
    assertThat(codes(ratio)).contains("ratio-unsafe");
    assertThat(ratio.output("y").mean()).isEqualTo(y(bernstein(wave, 3, "additive")).mean());

    for (int degree : new int[] {1, 3}) {
      Result combined = run(bernstein(x -> 2 + Math.sin(6 * x[0]), degree, "combined"));
      assertThat(codes(combined)).contains("ratio-unsafe");
      assertThat(combined.output("y").mean().covers(2 + (1 - Math.cos(6)) / 6)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"ratio, 0", "combined, 2"})
  void withoutTheGuardThePublishedRatioIsFarWorseAndSaysSo(String strategy, double offset) {
    StudyBuilder study = bernstein(x -> offset + Math.sin(6 * x[0]), 3, strategy);
    double truth = offset + (1 - Math.cos(6)) / 6;
    double guarded = worstError(overSeeds(100, study), truth);
    study.strategy(Selection.of(strategy).with("guard", false));
    assertThat(worstError(overSeeds(100, study), truth)).isGreaterThan(3 * guarded);
    assertThat(codes(run(study))).contains("ratio-unsafe");
  }

  @ParameterizedTest
  @CsvSource({
    "random, additive",
    "random, regression",
    "random, ratio",
    "random, combined",
    "sobol, additive",
    "sobol, regression",
    "sobol, ratio",
    "sobol, combined"
  })
  void intervalsCover(String sampler, String strategy) {
    StudyBuilder study =
        cube(2, x -> 1 / (1 + x[0] + x[1]))
            .runs(76)
            .sampler(Selection.of(sampler))
            .surrogate(BERNSTEIN.with("degree", List.of(2, 3)))
            .strategy(Selection.of(strategy));
    assertThat(overSeeds(150, study))
        .filteredOn(y -> y.mean().covers(Math.log(27.0 / 16)))
        .hasSizeBetween(135, 149);
  }

  @Test
  void bernsteinIsStableAtAHighDegreeAndUnderAnOffset() {
    OutputResult y = y(bernstein(x -> 1e6 + x[0] * x[0], 1000, "combined"));
    assertThat(y.mean().value()).isCloseTo(1e6 + 1.0 / 3, within(1e-4));
    assertThat(y.q2()).isBetween(0.99999, 1.0);
  }

  @Test
  void bernsteinGoesThroughTheQuantilesOfABoundedDistribution() {
    StudyBuilder study =
        inputs(1, new Distribution.Triangular(0, 1, 4)).model("y", x -> x[0]).surrogate(BERNSTEIN);
    assertThat(y(study).mean().value()).isCloseTo(5.0 / 3, within(0.005));
  }

  @Test
  void bernsteinRefusesAnUnboundedInputAndAGridPastTheBudget() {
    StudyBuilder unbounded = inputs(1, new Distribution.Normal(0, 1)).model("y", x -> x[0]);
    assertThatThrownBy(() -> run(unbounded.surrogate(BERNSTEIN)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("`x1` is unbounded");
    assertThatThrownBy(() -> run(cube(3, x -> x[0]).surrogate(BERNSTEIN.with("degree", 6))))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("at least 345");
  }

  @ParameterizedTest
  @ValueSource(strings = {"additive", "regression", "ratio", "combined", "surrogate"})
  void aConstantOutputHasItsValue(String strategy) {
    Result result = run(bernstein(x -> 0.1, 3, strategy));
    assertThat(result.output("y").mean().value()).isEqualTo(0.1);
    assertThat(codes(result)).containsExactly("constant-output");
  }

  private static double worstError(List<OutputResult> results, double truth) {
    return results.stream()
        .mapToDouble(y -> Math.abs(y.mean().value() - truth))
        .max()
        .orElseThrow();
  }

  private static DoubleUnaryOperator quadratic(DoubleUnaryOperator f) {
    return x ->
        f.applyAsDouble(0) * (1 - x) * (1 - x)
            + f.applyAsDouble(0.5) * 2 * x * (1 - x)
            + f.applyAsDouble(1) * x * x;
  }

  private static double mean(DoubleUnaryOperator f, List<double[]> points) {
    return points.stream().mapToDouble(x -> f.applyAsDouble(x[0])).average().orElseThrow();
  }
}

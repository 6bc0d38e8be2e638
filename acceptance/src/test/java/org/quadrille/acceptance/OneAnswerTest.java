package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Measurements;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;

/** What holds of an answer by whichever way it came in. */
class OneAnswerTest {
  private static final String INPUTS = "[inputs]\n" + Studies.SQUARE + "\n";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void writeFiles() {
    shell = new Shell(folder);
    shell.write("inputs.toml", INPUTS);
    shell.write("failure.toml", INPUTS + "[failure]\nabove = { 'u[1]' = 2.9 }\nallowed = 0.1\n");
    shell.write("plain.csv", table(1, 0, 0));
    shell.write("noisy.csv", table(4, 0.7, 0));
    shell.write("unfit.csv", table(1, 0, 1e-3));
  }

  /**
   * Rows of the series a + 2b, 3a + b and, with a size, an element that only the first row moves.
   */
  private static String table(int repeats, double noise, double third) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(third > 0 ? "a,b,u[1],u[2],u[3]\n" : "a,b,u[1],u[2]\n");
    for (double[] x : Tables.random(60, 2, 2)) {
      for (int k = 0; k < repeats; k++) {
        double[] u = {
          x[0] + 2 * x[1] + noise * random.nextGaussian(),
          3 * x[0] + x[1] + noise * random.nextGaussian(),
          text.length() < 30 ? third : 0
        };
        text.append(
            Tables.cells(x) + "," + Tables.cells(Arrays.copyOf(u, third > 0 ? 3 : 2)) + "\n");
      }
    }
    return text.toString();
  }

  private static Study study(String way) {
    BlockModel model =
        series(
            x ->
                new double[] {
                  x[0] + 2 * x[1] + (way.equals("rough") && x[0] > x[1] ? 1 : 0),
                  3 * x[0] + Math.sin(x[1])
                });
    StudyBuilder study =
        Study.builder()
            .input("a", new Distribution.Uniform(0, 1))
            .input("b", new Distribution.Uniform(0, 1))
            .model(model)
            .limit("u[1]", 2.5)
            .runs(24)
            .seed(1);
    switch (way) {
      case "failure" -> study.failure(FailureCriterion.above("u[1]", 2.9).allowing(0.1));
      case "subset" ->
          study
              .failure(FailureCriterion.above("u[1]", 2.9))
              .reliability(Selection.of("subset"))
              .runs(200);
      case "correlated" -> study.correlation(Correlation.of(new Correlation.Pair("a", "b", 0.5)));
      case "measured" -> study.measured("b", new Measurements(12, true));
      case "approximation" ->
          study.approximation(
              Approximation.of(
                  "coarse", 0.1, series(x -> new double[] {x[0] + 1.9 * x[1], 3 * x[0] + x[1]})));
      case "pick-freeze" ->
          study.sensitivity(Selection.of("pick-freeze")).surrogate(Selection.of("pce")).runs(128);
      default -> {}
    }
    return study.build();
  }

  private static BlockModel series(UnaryOperator<double[]> function) {
    return new BlockModel() {
      private final BlockModel plain = BlockModel.ofPoints(outputs(), function);

      @Override
      public List<String> outputs() {
        return List.of("u[1]", "u[2]");
      }

      @Override
      public Map<String, List<String>> series() {
        return Map.of("u", outputs());
      }

      @Override
      public double[][] evaluate(double[][] inputs) {
        return plain.evaluate(inputs);
      }
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "rough",
        "failure",
        "subset",
        "correlated",
        "measured",
        "approximation",
        "pick-freeze"
      })
  void aStudyIsOneAnswer(String way) throws IOException {
    Quadrille quadrille = Quadrille.load();
    Answer answer = quadrille.answer(study(way), RunSettings.defaults());
    Files.createDirectory(folder.resolve("t.out"));
    quadrille.fitted(answer).save(folder.resolve("t.out/surrogate.json"));
    assertOneAnswer(answer.result());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain.csv --inputs inputs.toml",
        "plain.csv --inputs failure.toml",
        "plain.csv",
        "noisy.csv --inputs inputs.toml",
        "noisy.csv",
        "unfit.csv --inputs inputs.toml"
      })
  void aTableIsOneAnswer(String arguments) {
    assertOneAnswer(analyze(arguments));
  }

  @Test
  void aSeriesHasTheNoiseOfItsElements() {
    // (1 + 9) / 12 of (5 + 10) / 12 + 2 * 0.49
    Estimate share = analyze("noisy.csv --inputs inputs.toml").series().get("u").first().get("a");
    assertThat(0.374).isBetween(share.low(), share.high()).isCloseTo(share.value(), within(0.07));
    Result narrower = whatIf("inputs.a.high=0.5");
    assertThat(narrower.output("u[2]").variance().value())
        .isCloseTo(3.25 / 12 + 0.49, within(0.15));
    assertThat(narrower.warnings()).extracting(Warning::code).contains("noisy-model");
  }

  @Test
  void aNegligibleElementWithoutAFitOnlyWidensItsSeries() {
    Result result = analyze("unfit.csv --inputs inputs.toml");
    assertThat(result.output("u[3]").indices().first().get("a").isDefined()).isFalse();
    for (Result each : List.of(result, whatIf("inputs.a.high=0.9999"))) {
      Estimate share = each.series().get("u").first().get("a");
      assertThat(share.value()).isCloseTo(2.0 / 3, within(1e-3));
      assertThat(share.halfWidth()).isBetween(1e-7, 1e-3);
    }
  }

  @Test
  void guessedDistributionsStayDoubtfulAfterAChange() {
    Estimate before = analyze("plain.csv").output("u[1]").mean();
    Estimate after = whatIf("inputs.a={dist='uniform',low=0.2,high=0.6}").output("u[1]").mean();
    assertThat(1.4).isBetween(after.low(), after.high());
    assertThat(after.halfWidth()).isBetween(0.7 * before.halfWidth(), 1.5 * before.halfWidth());
  }

  @Test
  void theSecondIntervalOfAWhatIfIsTheWider() {
    shell.write(
        "s.toml",
        Studies.of(
            "a = { dist = 'normal', mean = 0, sd = 1, measurements = 500 }\nb = " + Studies.UNIT,
            "a + exp(b)"));
    shell.run("run", "s.toml", "--runs", "24", "--out", "t.out").result();
    OutputResult y = whatIf("inputs.b.high=2").output("y");
    assertThat(y.details().table("measurements").estimate("mean").halfWidth())
        .isGreaterThan(y.mean().halfWidth());
  }

  @ParameterizedTest
  @ValueSource(strings = {"{dist='constant',value=3.7}", "{dist='uniform',low=3.6,high=3.8}"})
  void runsOutsideTheNewRangeStillTellTheProbabilityOfFailure(String thickness) {
    shell.write(
        "s.toml",
        Studies.of(
                "t = { dist = 'uniform', low = 3, high = 5 }\nx = { dist = 'normal', mean = 0, sd = 1 }",
                "t - x")
            + "[failure]\nbelow = { y = 0 }\n");
    shell.run("run", "s.toml", "--runs", "40", "--out", "t.out").result();
    Estimate probability = whatIf("inputs.t=" + thickness).failure().orElseThrow().probability();
    assertThat(probability.value()).isCloseTo(1.09e-4, withinPercentage(8));
    assertThat(probability.high()).isBetween(1.07e-4, 2e-4);
  }

  private Result analyze(String arguments) {
    return shell.run(("analyze " + arguments + " --output u --out t.out").split(" ")).result();
  }

  private Result whatIf(String change) {
    return shell.run("whatif", "t.out", "--set", change).result();
  }

  private void assertOneAnswer(Result result) {
    Result same = whatIf("title=same");
    for (String field : List.of("outputs", "series", "failure")) {
      assertThat(json(same, field)).as(field).isEqualTo(json(result, field));
    }
    assertThat(same.warnings()).containsExactlyInAnyOrderElementsOf(result.warnings());
    for (Result each : List.of(result, whatIf("inputs.a={dist='uniform',low=0.3,high=1.3}"))) {
      assertSeriesIsTheMeanOfItsElements(each);
    }
  }

  private static String json(Result result, String field) {
    return Json.write(ResultJson.toData(result).findTable(field).orElse(Data.EMPTY));
  }

  private static void assertSeriesIsTheMeanOfItsElements(Result result) {
    OutputResult one = result.output("u[1]");
    OutputResult other = result.output("u[2]");
    double weight = one.variance().value() / (one.variance().value() + other.variance().value());
    for (ToDoubleFunction<Estimate> part :
        List.<ToDoubleFunction<Estimate>>of(Estimate::value, Estimate::low, Estimate::high)) {
      double mean =
          weight * part.applyAsDouble(one.indices().total().get("a"))
              + (1 - weight) * part.applyAsDouble(other.indices().total().get("a"));
      assertThat(part.applyAsDouble(result.series().get("u").total().get("a")))
          .isCloseTo(mean, within(1e-5));
    }
  }
}

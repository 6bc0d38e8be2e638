package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Result;
import org.quadrille.numerics.distribution.StandardNormal;

/** `[optimize]` through the commands, on margins whose best design has a closed form. */
class OptimizeTest {
  private static final String BAR =
      """
      runs = 30
      seed = 1
      [inputs]
      size = { dist = 'normal', mean = 20, sd = 0.3 }
      load = { dist = 'normal', mean = 10, sd = 0.4 }
      [model]
      type = 'formula'
      outputs = ['margin']
      formulas = { margin = 'size - load' }
      [optimize]
      minimize = 'size'
      subject_to = ['probability(margin < 0) <= 1e-3']
      vary = { size = { low = 5, high = 25 } }
      """;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void writeStudy() {
    shell = new Shell(folder);
    shell.write("s.toml", BAR);
  }

  private void inPython(String function) {
    shell.write("m.py", function);
    shell.write(
        "s.toml",
        BAR.replace("'formula'", "'python'").replaceFirst("formulas.*", "function = 'm.py:f'"));
  }

  private static double least(double allowed, double sd) {
    return 10 - sd * StandardNormal.quantile(allowed);
  }

  private static Data answer(Result result) {
    return result.section("optimize").orElseThrow().json();
  }

  private Shell.Ended run(String... settings) {
    return shell.run(
        Stream.concat(
                Stream.of("run", "s.toml"), Stream.of(settings).map(setting -> "--set=" + setting))
            .toArray(String[]::new));
  }

  /** The mean of max(0, x), for a normal x. */
  private static double expectedLoss(double mean, double sd) {
    return mean * StandardNormal.cdf(mean / sd) + sd * StandardNormal.density(mean / sd);
  }

  @ParameterizedTest
  @ValueSource(strings = {"max(0, -margin)", "if(half < load/2, -margin, 0)"})
  void anExpectedLossIsTakenOfTheFittedOutputs(String loss) {
    Data answer =
        answer(
            run(
                    "model.outputs=['margin', 'half']",
                    "model.formulas.half='size/2'",
                    "optimize.subject_to=['mean(" + loss + ") <= 0.01']")
                .result());
    assertThat(answer.text("verdict")).isEqualTo("met");
    double size = answer.table("design").number("size");
    assertThat(expectedLoss(10 - size, 0.5)).isBetween(0.007, 0.01);
  }

  private static void assertMet(Data answer, double least, double excess) {
    assertThat(answer.text("verdict")).isEqualTo("met");
    assertThat(answer.table("design").number("size")).isBetween(least, least + excess);
  }

  @Test
  void theDesignIsJustSafeAndItsTradeoffsAreTrue() {
    Shell.Ended ended = run();
    Data answer = answer(ended.result());

    assertMet(answer, least(1e-3, 0.5), 0.05);
    double size = answer.table("design").number("size");
    Data constraint = answer.tables("constraints").get(0);
    assertThat(constraint.estimate("value").value())
        .isCloseTo(StandardNormal.cdf((10 - size) / 0.5), withinPercentage(5));
    assertThat(constraint.asMap()).containsEntry("active", true);
    assertThat(ended.result().output("margin").mean().value()).isCloseTo(size - 10, within(0.01));
    assertThat(answer.table("ten_times_stricter").estimate("objective").value())
        .isCloseTo(least(1e-4, 0.5), within(0.06));
    Data tolerance = answer.tables("tolerances").get(0);
    assertThat(tolerance.text("input")).isEqualTo("load");
    assertThat(tolerance.number("objective"))
        .isCloseTo(least(1e-3, Math.hypot(0.3, 0.2)), within(0.06));
    assertThat(ended.result().warnings()).isEmpty();
    assertThat(shell.read("s.out/report.html"))
        .contains("The probability of failure against", "The objective against reliability");
    assertThat(answer(shell.run("run", "s.toml", "--threads", "1").result())).isEqualTo(answer);
  }

  @Test
  void itsRunsServeTheOtherCommands() {
    run().result();

    Result table =
        shell.run("analyze", "s.out/runs.csv", "--inputs", "s.toml", "--out", "t.out").result();
    assertThat(table.runs().used()).isEqualTo(30);
    assertMet(answer(table), least(1e-3, 0.5), 0.05);
    assertThat(shell.run("suggest", "t.out", "--runs", "3").out().lines()).hasSize(4);
    Data looser =
        shell
            .run(
                "whatif",
                "s.out",
                "--json",
                "--set",
                "optimize.subject_to=['probability(margin < 0) <= 1e-2']")
            .json();
    assertMet(looser.table("optimize"), least(1e-2, 0.5), 0.05);
  }

  @Test
  void aConstantStaysWithoutScatterUnderOtherBounds() {
    run("inputs.size={dist='constant',value=20}").result();

    Data other =
        shell
            .run("whatif", "s.out", "--json", "--set=optimize.vary.size={low=6,high=24}")
            .json()
            .table("optimize");

    assertMet(other, least(1e-3, 0.4), 0.05);
    assertThat(other.table("today").table("design").number("size")).isEqualTo(20);
  }

  @Test
  void aReliabilityMayBeAFormulaOfProbabilities() {
    Data one = answer(run("optimize.subject_to=['1 - probability(margin < 0) >= 0.999']").result());
    assertMet(one, least(1e-3, 0.5), 0.05);
    assertThat(one.table("ten_times_stricter").estimate("objective").value())
        .isCloseTo(least(1e-4, 0.5), within(0.06));

    assertMet(
        answer(run("optimize.subject_to=['probability(margin > 0)^2 >= 0.998']").result()),
        least(1e-3, 0.5),
        0.05);
  }

  @Test
  void aTighterToleranceRaisesAProbabilityOfSuccess() {
    shell.write("s.toml", BAR.replace("minimize = 'size'", "maximize = 'probability(margin > 0)'"));

    Data tolerance =
        answer(run("optimize.subject_to=['size <= 11.5']").result()).tables("tolerances").get(0);

    assertThat(1 - tolerance.number("objective"))
        .isCloseTo(StandardNormal.cdf(-1.5 / Math.hypot(0.3, 0.2)), withinPercentage(30));
  }

  @Test
  void storedRunsServeOtherBoundsAndAnotherRequirement() {
    inPython("def f(size, load): return size - load\n");
    run().result();

    Result result =
        run(
                "runs=40",
                "optimize.vary.size={low=11,high=13}",
                "optimize.subject_to=[]",
                "failure={below={margin=0},allowed=1e-4}")
            .result();

    assertThat(result.runs().reused()).isEqualTo(30);
    assertMet(answer(result), least(1e-4, 0.5), 0.05);
    assertThat(result.failure().orElseThrow().probability().high()).isBetween(7e-5, 1e-4);
  }

  @Test
  void aCorrelationAndAScaledToleranceCount() {
    assertMet(
        answer(run("correlation.pairs=[['size','load',-0.5]]").result()),
        least(1e-3, Math.sqrt(0.37)),
        0.05);
    // The root of size = 10 + 3.09 hypot(0.015 size, 0.4).
    assertMet(answer(run("optimize.vary.size.scale=true").result()), 11.343, 0.05);
  }

  @Test
  void fewMeasurementsCostMaterial() {
    Data answer = answer(run("inputs.load.measurements=15", "runs=40").result());

    assertMet(answer, least(1e-3, 0.5) + 0.2, 8);
    assertThat(answer.tables("constraints").get(0).estimate("value").high()).isBetween(6e-4, 1e-3);
    // The mean of 15 measurements is known to within 0.22.
    assertMet(
        answer(
            run("inputs.load.measurements=15", "optimize.subject_to=['mean(margin) >= 1']")
                .result()),
        11.15,
        0.3);
  }

  @Test
  void noiseIsPartOfTheProbability() {
    inPython(
        "import random\ndef f(size, load, seed): return size - load + random.Random(seed).gauss(0, 0.5)\n");

    assertMet(answer(run("runs=120").result()), least(1e-3, Math.sqrt(0.5)), 1.2);
  }

  @Test
  void aRobustDesignAvoidsTheSteepSlope() {
    Result result =
        run(
                "model.formulas.margin='(size - 12)^2 + (load - 10)*size'",
                "optimize.minimize='mean(margin) + 10*sd(margin)'",
                "optimize.subject_to=[]",
                "runs=40")
            .result();

    // The least of (s - 12)² + 0.09 + 10 √(0.16 s² + 0.36 (s - 12)² + 0.0306).
    assertThat(answer(result).table("design").number("size")).isCloseTo(10.615, within(0.1));
    Estimate objective = answer(result).estimate("objective");
    assertThat(objective.value()).isCloseTo(45.31, within(0.3));
  }

  @Test
  void theExampleChoosesAStockSizeAndAName() throws IOException {
    shell.write("s.toml", Manual.page("examples/shelf.toml"));
    Data answer = answer(run().result());

    assertThat(answer.text("verdict")).isEqualTo("met");
    assertThat(answer.table("design").asMap()).containsEntry("b", 60.0);
    assertThat(answer.table("design").text("steel")).isEqualTo("S355");
    // By quadrature of the formula.
    assertThat(answer.table("design").number("t")).isBetween(15.032, 1.01 * 15.032);
  }

  @Test
  void whereNothingIsSafeTheBoundInTheWayIsNamed() {
    Shell.Ended ended =
        run(
            "inputs.idle={dist='constant',value=2}",
            "optimize.minimize='size + idle'",
            "optimize.vary={size={low=5,high=10.5},idle={low=1,high=3}}");

    assertThat(answer(ended.result()).text("verdict")).isEqualTo("not-met");
    assertThat(answer(ended.result()).table("design").number("size")).isEqualTo(10.5);
    assertThat(ended.out().replace('\n', ' ')).contains("in the way is the upper bound of `size`.");
  }

  @Test
  void aDesignWhoseRunsCrashIsNotSafe() {
    Result result =
        run("model.formulas.margin='size - load + 0*sqrt(size - 12)'", "runs=60").result();

    assertThat(answer(result).table("design").number("size"))
        .isBetween(12 - 0.3 * StandardNormal.quantile(1e-3), 14.5);
  }

  @Test
  void mistakesAreRefusedBeforeAnyRun() {
    inPython("def f(size, load):\n  open('ran', 'w')\n  return size - load\n");
    Map.of(
            "optimize.minimize='sise'", "`size`",
            "optimize.minimize='margin'", "needs a statistic",
            "optimize.maximize='size'", "one of `minimize` and `maximize`",
            "optimize.subject_to=['mean(margin)']", "compares two sides",
            "optimize.subject_to=['size > 6']", "depends on an output",
            "optimize.vary.size={low=9,high=9}", "empty bounds",
            "optimize.vary.lode={low=1,high=2}", "no input `lode`",
            "optimize.vary.size.today=15", "leave out `today`",
            "inputs.size={dist='choice',values=[19.8,20,20.2]}", "discrete scatter",
            "runs=11", "at least 12 runs")
        .forEach((setting, cause) -> assertThat(run(setting).refusal()).contains(cause));
    assertThat(List.of(folder.resolve("ran"), folder.resolve("s.out/result.json")))
        .allSatisfy(file -> assertThat(file).doesNotExist());
  }
}

package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;

/** `[calibration]` through the commands, mostly on a line, whose posterior has a closed form. */
class CalibrationTest {
  private static final String PRIORS =
      "seed = 1\n[inputs]\na = { dist = 'normal', mean = 0, sd = 2 }\nb = { dist = 'normal', mean = 0, sd = 2 }\n";
  private static final String LINE =
      PRIORS
          + "[model]\ntype = 'formula'\noutputs = ['y', 'total']\nformulas = { y = 'a + b*x', total = 'a + b' }\n"
          + "[calibration]\ndata = 'd.csv'\nconditions = ['x']\n[calibration.noise]\ny = { sd = 0.2 }\n";
  private static final String TWO_POINTS = "x;Y [mm]\n-1;0,5\n1;2,5\n1;\n";

  /** Each of the line's parameters, given the two points. */
  private static final double VARIANCE = 1 / (0.25 + 2 / 0.04);

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void writeFiles() {
    shell = new Shell(folder);
    shell.write("s.toml", LINE);
    shell.write("d.csv", TWO_POINTS);
  }

  static Data answer(Result result) {
    return result.section("calibration").orElseThrow().json();
  }

  static Data parameter(Result result, String name) {
    return answer(result).table("parameters").table(name);
  }

  private static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  private static void assertLine(Result result) {
    assertThat(answer(result).asMap()).containsEntry("converged", true);
    assertThat(parameter(result, "a").estimate("mean").value())
        .isCloseTo(75 * VARIANCE, within(0.012));
    assertThat(parameter(result, "b").number("best")).isCloseTo(50 * VARIANCE, within(1e-3));
    assertThat(parameter(result, "b").estimate("sd").value())
        .isCloseTo(Math.sqrt(VARIANCE), withinPercentage(6));
    assertThat(answer(result).estimate("log_evidence").value())
        .isCloseTo(-6.5 / 2 / 8.04 - Math.log(2 * Math.PI * 8.04), within(0.1));
    assertThat(result.output("total").mean().value()).isCloseTo(125 * VARIANCE, within(0.02));
    assertThat(result.output("total").variance().value())
        .isCloseTo(2 * VARIANCE, withinPercentage(12));
    assertThat(codes(result)).isEmpty();
  }

  @Test
  void priorsWithTooFewValuesAreNotBlamedOnTheBudget() {
    shell.write(
        "s.toml",
        "runs = 64\n"
            + LINE.replaceFirst("a = .*", "a = { dist = 'choice', values = [1, 2] }")
                .replaceFirst("b = .*", "b = { dist = 'constant', value = 1 }"));
    assertThat(shell.run("run", "s.toml").err()).contains("the priors allow no others");
  }

  private static String rows(String header, int count, IntFunction<String> row) {
    return IntStream.range(0, count)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  @Test
  void aFormulaIsSampledItself() {
    Result result = shell.run("run", "s.toml").result();

    assertLine(result);
    assertThat(answer(result).text("method")).isEqualTo("model");
    assertThat(shell.read("s.out/posterior.csv").lines()).hasSize(4001).first().isEqualTo("a,b");
    assertThat(shell.read("s.out/fitted.csv"))
        .startsWith("output,row,x,measured,fit,low,high,")
        .hasLineCount(3);
  }

  @Test
  void aBudgetIsKeptAndItsRunsServeTheOtherCommands() {
    Result result = shell.run("run", "s.toml", "--runs", "32").result();

    assertLine(result);
    assertThat(result.runs().used()).isEqualTo(32);
    assertLine(
        shell.run("analyze", "s.out/runs.csv", "--inputs", "s.toml", "--out", "t.out").result());
    shell.write("d.csv", "gone");
    assertThat(shell.run("suggest", "t.out", "--runs", "4").out().lines())
        .hasSize(5)
        .first()
        .isEqualTo("run,a,b,x");
    Data wider =
        shell.run("whatif", "s.out", "--json", "--set", "calibration.noise.y.sd=0.4").json();
    assertThat(wider.table("calibration").table("parameters").table("b").estimate("sd").value())
        .isCloseTo(0.28, within(0.02));
    Data cut =
        shell.run("whatif", "s.out", "--json", "--set", "inputs.b.truncate=[-inf,1.1]").json();
    assertThat(cut.table("calibration").table("parameters").table("b").estimate("mean").value())
        .isCloseTo(0.934, within(0.015));
    assertThat(shell.run("whatif", "s.out").refusal()).contains("no surrogate");
  }

  @Test
  void dataWithoutNoiseGiveTheirParameters() {
    shell.write("d.csv", "x,y\n0,1\n1,2\n2,3\n3,4\n4,5\n");
    Result result =
        shell.run("run", "s.toml", "--runs", "120", "--set", "calibration.noise.y={}").result();

    assertThat(parameter(result, "a").estimate("mean").value()).isCloseTo(1, within(1e-3));
    assertThat(codes(result)).isEmpty();
  }

  @Test
  void correlatedPriorsPassTheDataOn() {
    shell.write("d.csv", "x,y\n0,2\n");
    Result result =
        shell
            .run("run", "s.toml", "--runs", "16", "--set", "correlation.pairs=[['a','b',0.5]]")
            .result();

    assertThat(parameter(result, "b").estimate("mean").value()).isCloseTo(0.99, within(0.12));
    assertThat(answer(result).texts("undetermined")).containsExactly("b");
  }

  @Test
  void theBestValuesAllowForTheCopula() {
    shell.write("d.csv", "x,y\n1,9\n");
    shell.write(
        "s.toml",
        LINE.replace("sd = 0.2", "sd = 3")
            + "[correlation]\npairs = [['a', 'b', 0.5]]\ncopula = { id = 'student', freedom = 3 }\n");
    Result result = shell.run("run", "s.toml").result();

    // SciPy's minimum of the same density.
    assertThat(parameter(result, "a").number("best")).isCloseTo(2.78, within(0.02));
    assertThat(parameter(result, "b").number("best")).isCloseTo(2.78, within(0.02));
  }

  @Test
  void aLongTailOrTwoValuesThatNoMeasurementFeelsAreUndetermined() {
    String idle =
        "c = { dist = 'lognormal', mu = 0, sigma = 2.5 }\nd = { dist = 'integer', low = 0, high = 1 }\n";
    shell.write("s.toml", LINE.replace(PRIORS, PRIORS + idle));
    Shell.Ended ended = shell.run("run", "s.toml");

    assertThat(answer(ended.result()).texts("undetermined")).containsExactly("c", "d");
    assertThat(parameter(ended.result(), "c").number("learnt")).isCloseTo(0, within(0.2));
    assertThat(ended.out()).doesNotContain("an end of the prior");
  }

  @Test
  void aDiscretePosteriorThatLiesOnRunsIsConfirmed() {
    String priors =
        "seed = 1\n[inputs]\na = { dist = 'constant', value = 1.5 }\nb = { dist = 'integer', low = 0, high = 30 }\n";
    shell.write("s.toml", LINE.replace(PRIORS, priors));
    Result result = shell.run("run", "s.toml", "--runs", "80").result();

    assertThat(codes(result)).isEmpty();
    assertThat(answer(result).estimate("log_evidence").value())
        .isCloseTo(-Math.log(31 * 2 * Math.PI * 0.04), within(0.1));
  }

  @Test
  void aPosteriorIsTheNextPrior() {
    shell.write("d.csv", "x,y\n-1,0.5\n");
    shell.run("run", "s.toml", "--out", "first").result();
    String joint = "{ dist = 'empirical', data = 'first/posterior.csv', joint = true }";
    shell.write("s.toml", LINE.replace("{ dist = 'normal', mean = 0, sd = 2 }", joint));
    shell.write("d.csv", "x,y\n1,2.5\n");
    Result result = shell.run("run", "s.toml", "--runs", "16").result();

    assertThat(parameter(result, "a").estimate("mean").value())
        .isCloseTo(75 * VARIANCE, within(0.02));
    assertThat(parameter(result, "b").estimate("sd").value())
        .isCloseTo(Math.sqrt(VARIANCE), withinPercentage(8));
    assertThat(answer(result).estimate("log_evidence").value())
        .isCloseTo(-6.25 / 2 / 8.04 - Math.log(2 * Math.PI * 8.04) / 2, within(0.15));
    assertThat(codes(result)).isEmpty();
    Data wider =
        shell.run("whatif", "s.out", "--json", "--set", "calibration.noise.y.sd=0.4").json();
    assertThat(wider.table("calibration").table("parameters").table("b").estimate("sd").value())
        .isCloseTo(0.222, within(0.02));
  }

  @Test
  void aNewConditionCompletesTheStoredSets() {
    shell.write("m.py", "def f(a, b, x): return a + b * x\n");
    shell.write(
        "s.toml",
        LINE.replaceFirst(
            "type = .*\n.*\n.*\n", "type = 'python'\nfunction = 'm.py:f'\noutputs = ['y']\n"));
    shell.run("run", "s.toml", "--runs", "32").result();
    shell.write("d.csv", "x,y\n-1,0.5\n1,2.5\n2,3.5\n");

    assertThat(shell.run("run", "s.toml", "--runs", "32").refusal()).contains("raise `runs` to 48");
    Result result = shell.run("run", "s.toml", "--runs", "48").result();
    assertThat(result.runs().reused()).isEqualTo(32);
    assertThat(parameter(result, "b").number("best")).isCloseTo(1, within(0.01));
  }

  @Test
  void aTableOfSeriesMayHoldItsTimesBeforeARunHasShownTheSeries() {
    shell.write("m.py", "def f(a, b): return {'y': [a + b * t for t in range(5)], 'z': [a, b]}\n");
    shell.write(
        "s.toml",
        "runs = 12\n"
            + PRIORS
            + "[model]\ntype = 'python'\nfunction = 'm.py:f'\noutputs = ['y', 'z']\n[calibration]\ndata = 'd.csv'\nnoise.y.sd = 0.01\n");
    shell.write("d.csv", rows("t,y,zz", 5, i -> i + 1 + "," + (1 + i) + "," + i % 2));
    assertThat(shell.run("run", "s.toml").refusal()).contains("the data's `zz`;");

    shell.write("d.csv", rows("t,y", 5, i -> i + 1 + "," + (1 + i)));
    assertThat(parameter(shell.run("run", "s.toml").result(), "b").number("best"))
        .isCloseTo(1, within(0.01));
    Result timed = shell.run("run", "s.toml", "--set", "calibration.at='t'", "--out", "t").result();
    assertThat(codes(timed)).contains("no-axis");

    shell.write("d.csv", "t,y\n0.07,1.7\n0.23,3.3\n");
    shell.run(
        "run", "s.toml", "--set=calibration.at='t'", "--set=outputs.y.axis={start=0,step=0.1}");
    assertThat(shell.read("s.out/fitted.csv")).contains("y,2,0.23,3.3,");
  }

  @Test
  void modesAndTiesAreTold() {
    shell.write("d.csv", "x,y\n1,4\n");
    Shell.Ended square = shell.run("run", "s.toml", "--set", "model.formulas.y='a*a'");
    assertThat(answer(square.result()).tables("modes"))
        .hasSize(2)
        .allSatisfy(mode -> assertThat(mode.number("share")).isBetween(0.45, 0.55));
    assertThat(square.out()).contains("2 separate modes");
    assertThat(answer(square.result()).texts("undetermined")).containsExactly("b");
    assertThat(shell.run("run", "s.toml").out())
        .contains("`a` and `b` are only determined together");
  }

  @Test
  void aModelThatCannotFollowIsToldFirstAndWidens() {
    shell.write(
        "d.csv", rows("x,y", 21, i -> (i - 10) / 10.0 + "," + Math.pow((i - 10) / 10.0, 2)));
    Shell.Ended ended = shell.run("run", "s.toml", "--set", "calibration.noise.y.sd=0.01");

    assertThat(codes(ended.result())).containsExactly("misfit");
    assertThat(ended.out()).containsSubsequence("cannot follow", "Given the data");
    assertThat(parameter(ended.result(), "b").estimate("sd").value()).isBetween(0.2, 0.8);
  }

  @Test
  void dataBeyondThePriorAreTold() {
    Result result =
        shell.run("run", "s.toml", "--set", "inputs.b={dist='uniform',low=-1,high=0.2}").result();

    assertThat(result.warnings())
        .filteredOn(warning -> warning.code().equals("prior-conflict"))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("`b`")
        .doesNotContain("`a`");
  }

  @Test
  void aRegionThatFailsIsLeftOut() {
    Result result =
        shell
            .run(
                "run",
                "s.toml",
                "--runs",
                "96",
                "--set",
                "model.formulas.y='a + b*x + 0*sqrt(1 - b)'")
            .result();

    assertThat(codes(result)).contains("failed-runs", "failed-in-posterior");
    assertThat(parameter(result, "b").estimate("mean").value()).isCloseTo(0.886, within(0.02));

    // The best fit lies deep in this region, so the posterior is a thin layer on its edge.
    Result cut =
        shell
            .run(
                "run",
                "s.toml",
                "--runs",
                "96",
                "--set",
                "model.formulas.y='a + b*x + 0*sqrt(0.85 - b)'")
            .result();
    assertThat(parameter(cut, "b").estimate("mean").value()).isCloseTo(0.776, within(0.015));
  }

  @Test
  void mistakesAreRefusedWithTheirFix() {
    assertThat(shell.run("run", "s.toml", "--runs", "19").refusal()).contains("raise `runs` to 20");
    assertThat(shell.run("run", "s.toml", "--set", "calibration.conditions=['z']").refusal())
        .contains("no column `z`");
    assertThat(shell.run("run", "s.toml", "--set", "calibration.at='x'").refusal())
        .contains("no measured output is one");
    assertThat(
            shell
                .run("run", "s.toml", "--set", "calibration.noise.y.sd={dist='normal',mean=1,sd=1}")
                .refusal())
        .contains("below 0");
    assertThat(shell.run("run", "s.toml", "--set", "calibration.noise.y={}").refusal())
        .contains("too few to tell the noise");
    Map.of(
            "x,z\n1,2\n",
            "rename the measured",
            "x,y,totl\n1,2,3\n",
            "measures one of `total`",
            "x,y,total,load\n1,2,3,4\n",
            "ignore = [\"load\"]",
            "x,y,a\n1,2,3\n",
            "list it in `conditions`",
            "x,y\n1,2\n,3\n",
            "row 2")
        .forEach(
            (data, fix) -> {
              shell.write("d.csv", data);
              assertThat(shell.run("run", "s.toml").refusal()).contains(fix);
            });
  }

  @Test
  void theExampleCalibratesAndThenAsksWhetherItFails() throws IOException {
    for (String file : List.of("heat-run.csv", "heat-run.toml", "overload.toml")) {
      shell.write(file, Manual.page("examples/motor/" + file));
    }
    Result calibrated = shell.run("run", "heat-run.toml").result();

    assertThat(parameter(calibrated, "resistance").number("best")).isCloseTo(0.62, within(0.1));
    assertThat(answer(calibrated).number("log_evidence")).isNaN();
    assertThat(
            shell
                .run("run", "overload.toml")
                .result()
                .failure()
                .orElseThrow()
                .probability()
                .value())
        .isBetween(1e-4, 0.1);
  }
}

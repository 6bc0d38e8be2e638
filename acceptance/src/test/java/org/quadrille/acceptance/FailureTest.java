package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;

class FailureTest {
  private static final String NORMALS =
      "a = { dist = 'normal', mean = 0, sd = 1 }\nb = { dist = 'normal', mean = 0, sd = 1 }";

  /** The probability that a standard normal variable passes 3. */
  private static final double TAIL = 1.349898e-3;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  private void study(String inputs, String formula, String failure) {
    shell.write(
        "s.toml",
        Studies.of(inputs, formula).replace("runs = 256", "runs = 40") + "[failure]\n" + failure);
  }

  private Data run(String... flags) {
    return shell
        .run(
            Stream.concat(Stream.of("run", "s.toml", "--json"), Stream.of(flags))
                .toArray(String[]::new))
        .json();
  }

  private static Estimate probability(Data result) {
    Data found = result.table("failure").table("probability");
    return new Estimate(found.number("value"), found.number("low"), found.number("high"));
  }

  private static void assertSharp(Data result, double truth) {
    Estimate found = probability(result);
    assertThat(truth).isBetween(found.low(), found.high());
    assertThat(found.high() / found.low()).isLessThan(1.5);
  }

  @Test
  void weakInputsAreNoNoiseOnceTheyAreMoved() {
    study(
        "a = { dist = 'normal', mean = 0, sd = 1 }\nx = { dist = 'normal', mean = 0, sd = 1, count = 256 }",
        IntStream.rangeClosed(1, 256)
            .mapToObj(k -> "x" + k)
            .collect(Collectors.joining(" + ", "3*a + (", ")/16")),
        "above = { y = 9 }\nallowed = 0.02");
    assertThat(run("--runs=120").table("failure").text("verdict")).isEqualTo("met");

    Data moved = shell.run("whatif", "s.out", "--json", "--set=inputs.x.mean=0.3").json();
    // The output's mean is now 4.8, and its variance is 10.
    assertThat(0.0921).isBetween(probability(moved).low(), probability(moved).high());
  }

  @Test
  void amongVeryManyInputsTheStrongOnesAreFound() {
    study(
        "x = { dist = 'normal', mean = 0, sd = 1, count = 260 }",
        "0.6*x7 + 0.8*x200",
        "above = { y = 3 }\nallowed = 1e-2");
    Data result = run("--runs=160");
    assertSharp(result, TAIL);
    assertThat(result.table("failure").text("verdict")).isEqualTo("met");
    assertThat(result.table("failure").table("importance").number("x200"))
        .isCloseTo(0.64, within(0.03));

    Data table =
        shell.run("analyze", "s.out/runs.csv", "--inputs=s.toml", "--json", "--out=t").json();
    assertThat(TAIL).isBetween(probability(table).low(), probability(table).high());
    assertThat(shell.run("suggest", "t", "--runs=2").out().lines()).hasSize(3);
    assertThat(
            shell
                .run(
                    "run", "s.toml", "--set=inputs.x.count=1001", "--set=method.reliability=active")
                .refusal())
        .contains("at most 1000 inputs");
  }

  @ParameterizedTest
  @CsvSource({"0, 0.5, not-met", "3, 1.349898e-3, undecided", "6, 9.865876e-10, met"})
  void findsLargeAndSmallProbabilitiesWithTheMeanAndTheIndices(
      double beta, double truth, String verdict) {
    study(NORMALS, "0.6*a + 0.8*b", "above = { y = " + beta + " }\nallowed = 1.349898e-3");
    Data result = run();
    assertSharp(result, truth);
    assertThat(result.table("failure").text("verdict")).isEqualTo(verdict);
    assertThat(result.table("failure").table("importance").number("b"))
        .isCloseTo(0.64, within(0.03));
    assertThat(result.table("failure").tables("design_points").get(0).table("inputs").number("a"))
        .isCloseTo(0.6 * beta, within(0.05));
    Data y = result.table("outputs").table("y");
    assertThat(y.table("mean").number("value")).isCloseTo(0, within(0.01));
    assertThat(y.table("first").table("a").number("value")).isCloseTo(0.36, within(0.01));
  }

  @Test
  void joinsLimitsInSeriesAndInParallel() {
    study(NORMALS, "a\"\nz = \"b", "above = { y = 3 }\nbelow = { z = -3 }");
    String both = "model.outputs=['y','z']";
    Data series = run("--set", both);
    assertSharp(series, 2 * TAIL - TAIL * TAIL);
    assertThat(series.table("failure").tables("design_points")).hasSize(2);
    assertSharp(run("--set", both, "--set", "failure.when=all"), TAIL * TAIL);
  }

  @Test
  void takesNamedAndDiscreteInputs() {
    study(
        NORMALS
            + "\nsteel = { dist = 'choice', values = ['good', 'weak', 'fair'], weights = [8, 1, 1] }\nn = { dist = 'integer', low = 0, high = 1 }",
        "a + n + if(steel == \\\"weak\\\", 2, 0)",
        "above = { y = 6 }");
    Data result = run("--runs", "60");
    assertSharp(result, 0.05 * (TAIL + 3.167e-5) + 0.45 * 2.9e-7);
    assertThat(result.table("failure").tables("design_points").get(0).table("inputs").text("steel"))
        .isEqualTo("weak");
  }

  @Test
  void givesBothProbabilitiesWhenRunsCrashNearTheLimit() {
    study(NORMALS, "a + 0*sqrt(3 - a)", "above = { y = 3.5 }\nallowed = 5e-4");
    Data result = run("--runs", "60");
    Data details = result.table("failure").table("details");
    assertThat(details.table("if_failed_runs_are_failures").number("value"))
        .isCloseTo(TAIL, withinPercentage(40));
    assertThat(details.table("if_failed_runs_are_safe").number("value")).isLessThan(2e-5);
    assertThat(result.table("failure").text("verdict")).isEqualTo("undecided");
  }

  @Test
  void whatCannotFailGetsABoundAndItsReason() {
    study(Studies.SQUARE, "a + b", "above = { y = 5 }\nallowed = 1e-6");
    Shell.Ended ended = shell.run("run", "s.toml", "--json");
    assertThat(probability(ended.json()).value()).isZero();
    assertThat(probability(ended.json()).high()).isBetween(1e-12, 1e-6);
    assertThat(ended.warnings()).containsExactly("no-failure-found");
    study(NORMALS, "if(a > 30, 1, 0)", "above = { y = 0.5 }\nallowed = 1e-6");
    assertThat(run().table("failure").text("verdict")).isEqualTo("undecided");
  }

  @Test
  void stopsAtATolerance() {
    study(NORMALS, "a + 0.1*b^2", "above = { y = 3 }");
    Data result = run("--runs", "200", "--set", "tolerance.failure=0.1");
    assertThat(result.table("runs").number("used")).isLessThan(80);
    assertThat(probability(result).halfWidth()).isLessThan(0.1 * probability(result).value());
  }

  @Test
  void resumesToTheSameAnswerAndReusesEveryRun() throws IOException {
    Programs.write(shell, Programs.SUM, "[failure]\nabove = { y = 2.9 }\n");
    String whole = Programs.numbers(shell.run("run", "s.toml", "--json", "--out", "whole"));
    shell.run("run", "s.toml", "--runs", "18").result();
    assertThat(Programs.numbers(shell.run("run", "s.toml", "--json"))).isEqualTo(whole);
    assertThat(Programs.calls(folder)).hasSize(64);
  }

  @Test
  void countsTheRunsOfAnEarlierStudy() {
    Programs.write(shell, Programs.SUM, "");
    shell.run("run", "s.toml").result();
    Data result = run("--runs", "48", "--set", "failure.above.y=2.9");
    assertThat(Programs.calls(folder)).hasSize(48);
    assertSharp(result, 0.0025);
    assertThat(run("--runs", "48", "--set", "failure.above.y=2.9").table("failure"))
        .isEqualTo(result.table("failure"));
    assertThat(Programs.calls(folder)).hasSize(48);
  }

  @Test
  void aTableSupportsLittleUntilTheSuggestedRunsAreAdded() {
    study(NORMALS, "a + sin(b)", "above = { y = 4.5 }");
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("a,b,y\n");
    ToDoubleFunction<double[]> model = x -> x[0] + Math.sin(x[1]);
    table.append(
        Tables.rows(
            Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
                .limit(20)
                .toList(),
            model));
    Shell.Ended first = analyze(table);
    assertThat(first.warnings()).contains("extrapolation");
    List<double[]> next =
        shell
            .run("suggest", "t.out", "--runs", "12")
            .out()
            .lines()
            .skip(1)
            .map(
                line ->
                    Stream.of(line.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(next).hasSize(12);
    assertSharp(analyze(table.append(Tables.rows(next, model))).json(), 4.10259e-5);
    assertThat(probability(first.json()).high() / probability(first.json()).low())
        .isGreaterThan(1.5);
  }

  private Shell.Ended analyze(CharSequence table) {
    shell.write("t.csv", table.toString());
    return shell.run("analyze", "t.csv", "--inputs", "s.toml", "--json");
  }

  @Test
  void sampleSaysThatItKnowsOnlyTheFirstBatch() {
    study(NORMALS, "a", "above = { y = 3 }");
    Shell.Ended ended = shell.run("sample", "s.toml");
    assertThat(ended.out().lines()).hasSize(13);
    assertThat(ended.err()).contains("first batch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "above = { z = 3 } | `z`",
        "allowed = 1e-3 | needs a limit",
        "above = { y = 3 }\\nallowed = 2 | between 0 and 1",
        "above = { y = 3 }\\nwhen = 'most' | any, all"
      })
  void aWrongTableIsRefused(String failure, String cause) {
    study(NORMALS, "a", failure.replace("\\n", "\n"));
    assertThat(shell.run("run", "s.toml").refusal()).contains("s.toml:", cause);
  }
}

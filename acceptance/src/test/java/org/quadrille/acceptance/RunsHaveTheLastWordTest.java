package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;

/** Models and tables on which a surrogate alone would be confident and wrong. */
class RunsHaveTheLastWordTest {
  private static final String CUBE = Studies.SQUARE + "\nc = " + Studies.UNIT;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  private Shell.Ended run(String inputs, String formula, String... flags) {
    shell.write("s.toml", Studies.of(inputs, formula));
    return shell.run(
        Stream.concat(Stream.of("run", "s.toml"), Stream.of(flags)).toArray(String[]::new));
  }

  private Shell.Ended analyze(String inputs, String table) {
    shell.write("inputs.toml", "seed = 1\nlimits = { y = 3 }\n[inputs]\n" + inputs);
    shell.write("t.csv", table);
    return shell.run("analyze", "t.csv", "--inputs", "inputs.toml", "--output", "y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "values = [0, 1000], weights = [0.999, 0.001]",
        "values = ['rest', 'storm', 'calm'], weights = [0.9, 0.001, 0.099]"
      })
  void aRareValueIsRunOnPurpose(String values) {
    Shell.Ended ended =
        run(
            "a = { dist = 'choice', " + values + " }\nb = " + Studies.UNIT,
            values.contains("storm") ? "1000*(a == \\\"storm\\\") + b" : "a + b");
    OutputResult y = ended.result().output("y");
    assertThat(y.mean().value()).isCloseTo(1.5, within(0.01));
    assertThat(y.variance().value()).isCloseTo(999.08, withinPercentage(1));
    assertThat(y.variance().covers(999 + 1.0 / 12)).isTrue();
    assertThat(ended.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aValueThatATableLacksGetsNoVerdict(int levels) {
    List<double[]> points =
        Tables.random(60, 2, 1).stream()
            .map(x -> new double[] {Math.floor(levels * x[0]), x[1]})
            .toList();
    Shell.Ended ended =
        analyze(
            "a = { dist = 'choice', values = [0, 1, 1000], weights = [0.5, 0.499, 0.001] }\nb = "
                + Studies.UNIT,
            "a,b,y\n" + Tables.rows(points, x -> x[1]));
    assertThat(ended.warnings()).contains("unseen-value");
    assertThat(ended.out() + shell.read("t.out/report.html")).doesNotContain("can be fixed:");
  }

  @ParameterizedTest
  @CsvSource({
    "a^-0.9 + b, 10.5, 2",
    "b - (1 - a)^-0.7, -2.8333, 1",
    "abs(a - 0.3)^-0.8 + b, 9.0858, 3"
  })
  void aPoleGetsAWarningAndNoNarrowInterval(String formula, double mean, String seed) {
    Shell.Ended ended = run(Studies.SQUARE, formula, "--seed", seed);
    OutputResult y = ended.result().output("y");
    assertThat(ended.warnings()).contains("heavy-tail");
    assertThat(y.variance().hasInterval()).isFalse();
    assertThat(y.mean()).matches(found -> !found.hasInterval() || found.covers(mean));
  }

  @ParameterizedTest
  @ValueSource(strings = {"16", "19"})
  void aFewRunsOfABoundedModelAreNoPole(String seed) {
    String inputs =
        "x = { dist = 'uniform', low = -3.141592653589793, high = 3.141592653589793, count = 3 }";
    String ishigami = "sin(x1) + 5*sin(x2)^2 + 0.1*x3^4*sin(x1)";
    assertThat(run(inputs, ishigami, "--seed", seed, "--runs", "32").warnings())
        .doesNotContain("heavy-tail");
  }

  @Test
  void aLognormalProductAndAResonanceAreNoPoles() {
    String factors = "x = { dist = 'lognormal', mu = 0, sigma = 0.6, count = 4 }";
    for (String seed : List.of("1", "2", "3")) {
      assertThat(run(factors, "x1*x2*x3*x4", "--seed", seed).warnings())
          .doesNotContain("heavy-tail");
      assertThat(
              run(Studies.SQUARE, "(1 + b)/sqrt((1 - 4*a^2)^2 + (0.2*a)^2)", "--seed", seed)
                  .warnings())
          .doesNotContain("heavy-tail");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "5", "11", "16"})
  void aCornerKeepsAVarianceThatTheRunsSupport(String seed) {
    Estimate variance =
        run(CUBE, "c + 10*and(a > 0.9, b > 0.9)", "--seed", seed).result().output("y").variance();
    assertThat(variance.value()).isBetween(0.4, 2.5);
    assertThat(1.0733).isBetween(variance.low(), variance.high());
  }

  @Test
  void failedRunsLeaveOnePopulation() {
    Shell.Ended ended =
        analyze(
            Studies.SQUARE,
            "a,b,y\n"
                + Tables.rows(
                    Tables.random(200, 2, 2), x -> x[1] > 0.5 ? Double.NaN : x[0] + 2 * x[1]));
    OutputResult y = ended.result().output("y");
    assertThat(y.mean().value()).isCloseTo(1.5, within(0.08));
    assertThat(y.variance().value()).isCloseTo(5.0 / 12, within(0.05));
    assertThat(y.quantiles().get(1).estimate().value()).isCloseTo(1.5, within(0.1));
    assertThat(ended.err()).contains("whole range");
  }

  @Test
  void replicatesKeepTheirNoiseAndCopiesCountOnce() {
    Random noise = new Random(1);
    List<double[]> points = Tables.random(50, 2, 4);
    List<double[]> repeated =
        Collections.nCopies(10, points).stream().flatMap(List::stream).toList();
    Shell.Ended ended =
        analyze(
            Studies.SQUARE,
            "a,b,y\n" + Tables.rows(repeated, x -> x[0] + 2 * x[1] + noise.nextGaussian()));
    OutputResult y = ended.result().output("y");
    assertThat(y.variance().value()).isCloseTo(1 + 5.0 / 12, within(0.2));
    assertThat(y.exceedance().orElseThrow().chance().value()).isCloseTo(0.104, within(0.035));
    assertThat(ended.warnings()).contains("noisy-model");
    assertThat(
            analyze(Studies.SQUARE, "a,b,y\n" + Tables.rows(repeated, Tables.LINEAR))
                .result()
                .runs()
                .used())
        .isEqualTo(50);
  }

  @Test
  void aFewLevelsCannotShowWhatLiesBetweenThem() {
    Random random = new Random(1);
    List<double[]> grid =
        Stream.generate(() -> random.ints(3, 0, 4).mapToDouble(level -> level / 3.0).toArray())
            .limit(200)
            .toList();
    // The wave in b vanishes at all four levels, and holds 86% of the variance.
    Shell.Ended ended =
        analyze(CUBE, "a,b,c,y\n" + Tables.rows(grid, x -> x[0] + Math.sin(6 * Math.PI * x[1])));
    assertThat(ended.warnings()).contains("extrapolation");
    assertThat(ended.result().output("y").indices().total().get("b").high()).isGreaterThan(0.05);
  }

  @Test
  void boundsGrowAwayFromTheRuns() {
    run(
            "a = { dist = 'normal', mean = 0, sd = 1 }\nb = " + Studies.UNIT,
            "b + log(1 + exp(a))/4",
            "--runs",
            "64")
        .result();
    shell.write("p.csv", "a,b\n0,0.5\n3.3,0.5\n4.3,0.5\n");
    Shell.Ended ended = shell.run("predict", "s.out", "p.csv");
    List<double[]> rows =
        ended
            .out()
            .lines()
            .skip(1)
            .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(ended.warnings()).containsExactly("extrapolation");
    assertThat(rows.stream().map(row -> row[4] - row[3])).isSorted().doesNotHaveDuplicates();
    assertThat(rows)
        .allSatisfy(
            row -> assertThat(0.5 + Math.log1p(Math.exp(row[0])) / 4).isBetween(row[3], row[4]));
  }

  @Test
  void aResultThatWasTakenAsAnInputIsPointedOut() {
    String rows =
        Tables.random(120, 2, 1).stream()
            .map(
                x ->
                    Tables.cells(x)
                        + ","
                        + (300 + 40 * x[0] * (1 + x[1]))
                        + ","
                        + x[0] * (1 + x[1]) * (2 + x[1])
                        + "\n")
            .collect(Collectors.joining());
    shell.write("t.csv", "flow,area,T out,duty\n" + rows);
    Shell.Ended ended = shell.run("analyze", "t.csv", "--output", "duty");
    assertThat(ended.warnings()).contains("suspect-inputs");
    assertThat(ended.err()).contains("`T out`");
  }

  @Test
  void filesOfTheUsersOwnAreNeverReplaced() {
    shell.write("runs.csv", "mine");
    assertThat(run(Studies.SQUARE, "a + b", "--out", ".").refusal()).contains("runs.csv");
    assertThat(shell.read("runs.csv")).isEqualTo("mine");
    run(Studies.SQUARE, "a + b", "--runs", "16").result();
    assertThat(folder.resolve("s.out/surrogate.json")).exists();
    run(Studies.SQUARE, "a + b", "--set", "method.surrogate=none").result();
    assertThat(folder.resolve("s.out/surrogate.json")).doesNotExist();
  }
}

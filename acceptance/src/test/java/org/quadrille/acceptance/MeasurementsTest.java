package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.distribution.Alias;
import org.quadrille.numerics.distribution.Marginal;
import org.quadrille.numerics.statistics.Seeds;

class MeasurementsTest {
  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  private double[] measure(int count) {
    Random random = new Random(2);
    double[] scores = DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    shell.write(
        "m.csv",
        "strength [MPa],width\n"
            + DoubleStream.of(scores)
                .mapToObj(
                    z ->
                        Math.exp(5 + 0.5 * z)
                            + ","
                            + (10 + 0.7 * z + 0.71 * random.nextGaussian())
                            + "\n")
                .collect(Collectors.joining()));
    return DoubleStream.of(scores).map(z -> Math.exp(5 + 0.5 * z)).toArray();
  }

  @Test
  void whatFitPrintsIsAStudy() {
    measure(400);
    String printed = shell.run("fit", "m.csv").out();
    assertThat(printed).contains("\"lognormal\"", "\"normal\"", "unit = \"MPa\"", "[correlation]");
    shell.write(
        "s.toml",
        "seed = 1\n"
            + printed
            + "\n[model]\ntype = 'formula'\noutputs = ['y']\nformulas = { y = 'log(strength) + width' }");
    OutputResult y = shell.run("run", "s.toml", "--runs", "64").result().output("y");
    assertThat(y.mean().value()).isCloseTo(15, within(0.2));
    assertThat(y.variance().value()).isCloseTo(0.25 + 1 + 0.7, within(0.3));
  }

  private void column(String header, int count, IntFunction<Object> row) {
    shell.write(
        "m.csv",
        IntStream.range(0, count)
            .mapToObj(i -> row.apply(i) + "\n")
            .collect(Collectors.joining("", header + "\n", "")));
  }

  private Shell.Ended run(String inputs, String formula, String more) {
    shell.write("s.toml", Studies.of(inputs, formula).replace("256", "48") + more);
    return shell.run("run", "s.toml");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "rounded", "counts", "zeros", "censored", "humps", "sizes"})
  void whatFitPrintsGivesTheSameAnswerAsData(String kind) {
    Random random = new Random(5);
    column(
        "v",
        60,
        i -> {
          double x = Math.exp(0.5 * random.nextGaussian());
          return switch (kind) {
            case "rounded" -> 12 + Math.rint(2 * x) / 10;
            case "counts" -> (int) (2 * x);
            case "zeros" -> random.nextBoolean() ? 0 : x;
            case "censored" -> x < 0.8 ? "<0.8" : x;
            case "humps" -> x + (random.nextBoolean() ? 20 : 0);
            case "sizes" -> new int[] {8, 10, 12, 20}[random.nextInt(4)];
            default -> x;
          };
        });
    String load = "\nw = { dist = 'normal', mean = 1, sd = 0.05 }";
    String printed = shell.run("fit", "m.csv").out().replace("[inputs]", "");
    OutputResult pasted = run(printed + load, "w*v^1.5", "").result().output("y");
    OutputResult read = run("v = { data = 'm.csv' }" + load, "w*v^1.5", "").result().output("y");
    assertThat(read.mean().hasInterval()).isTrue();
    assertThat(pasted.mean()).isEqualTo(read.mean());
    assertThat(pasted.details().table("measurements"))
        .isEqualTo(read.details().table("measurements"));
  }

  private static final String BELOW_ZERO = "[failure]\nbelow = { y = 0 }\nallowed = 1e-4";

  /** The quantiles of a distribution, shuffled. */
  private void sample(Distribution distribution, int count, DoubleFunction<Object> cell) {
    int[] order = Seeds.permutation(count, 3);
    column(
        "v", count, i -> cell.apply(Marginal.of(distribution).quantile((order[i] + 0.5) / count)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", dist = 'empirical'"})
  void thirtyLoadsThatLookBoundedLeaveTheirTailOpen(String dist) {
    sample(new Distribution.Uniform(52, 78), 30, x -> x);
    Result result =
        run(
                "S = { data = 'm.csv'" + dist + " }\nR = { dist = 'normal', mean = 95, sd = 2 }",
                "R - S",
                BELOW_ZERO)
            .result();
    assertThat(result.failure().orElseThrow().probability().high()).isBetween(5e-3, 0.1);
    assertThat(result.failure().orElseThrow().verdict(1e-4)).isEqualTo(Failure.Verdict.UNDECIDED);
  }

  @Test
  void aFamilyThatFitsNearlyAsWellDecidesTheOneVerdict() {
    sample(new Distribution.Gumbel(380, 17), 30, x -> x);
    Shell.Ended ended =
        run(
            "R = { data = 'm.csv' }\nS = { dist = 'normal', mean = 315, sd = 6 }",
            "R - S",
            BELOW_ZERO);
    Estimate probability = ended.result().failure().orElseThrow().probability();
    assertThat(probability.value()).isLessThan(1e-6);
    // A normal distribution with the same mean and spread gives 3e-4.
    assertThat(probability.high()).isBetween(3e-4, 0.03);
    assertThat(ended.out())
        .contains("The requirement is undecided:", "`R` (gumbel)")
        .containsOnlyOnce("allows for the measurements");
    assertThat(shell.read("s.out/result.json")).contains("\"undecided\"").doesNotContain("\"met\"");
    assertThat(shell.read("s.out/report.html"))
        .contains("The distribution of R over its measurements");
    assertThat(
            shell
                .run("whatif", "s.out", "--set", "inputs.R.measurements=100000")
                .result()
                .failure()
                .orElseThrow()
                .probability()
                .high())
        .isLessThan(probability.high() / 3);
  }

  @Test
  void twoHundredMeasurementsStillMeetADistantLimit() {
    sample(new Distribution.Normal(400, 20), 200, x -> x);
    Failure failure =
        run(
                "R = { data = 'm.csv' }\nS = { dist = 'normal', mean = 293, sd = 5 }",
                "R - S",
                BELOW_ZERO)
            .result()
            .failure()
            .orElseThrow();
    assertThat(failure.probability().high()).isBetween(1e-6, 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"rounded, v - 11.65*w, 1e-4", "counts, 5.5 - v*w, 4e-3", "piled, 8 - v*w, 4e-3"})
  void readingsThatShowNoTailAreNoProofThatThereIsNone(String kind, String margin, double truth) {
    switch (kind) {
      case "rounded" ->
          sample(new Distribution.Normal(11.98, 0.087), 40, x -> Math.rint(10 * x) / 10);
      case "counts" -> sample(Alias.poisson(1.5), 60, x -> (int) x);
      default -> sample(new Distribution.LogNormal(-0.05, 0.8), 60, x -> Math.max(0.5, x));
    }
    Estimate probability =
        run(
                "v = { data = 'm.csv' }\nw = { dist = 'normal', mean = 1, sd = 0.001 }",
                margin,
                BELOW_ZERO)
            .result()
            .failure()
            .orElseThrow()
            .probability();
    assertThat(truth).isBetween(probability.low(), probability.high());
    assertThat(probability.high()).isLessThan(0.1);
  }

  @Test
  void theProbabilityOfALimitAllowsForTheMeasurementsToo() {
    sample(new Distribution.Normal(100, 10), 50, x -> x);
    Shell.Ended ended = run("a = { data = 'm.csv', dist = 'normal' }", "a", "[limits]\ny = 120");
    Estimate wide =
        ended.result().output("y").details().table("measurements").estimate("exceedance");
    // By the noncentral t distribution, 0.0066 and 0.065.
    assertThat(wide.low()).isBetween(0.003, 0.009);
    assertThat(wide.high()).isBetween(0.05, 0.085);
  }

  @Test
  void theFirstReleasesFilesWithMeasuredInputsOpen() throws IOException {
    for (String file : List.of("surrogate.json", "result.json")) {
      shell.write("old/" + file, Files.readString(Path.of("src/test/resources/measured-1", file)));
    }
    OutputResult y = shell.run("whatif", "old", "--set", "inputs.S.mean=1.05").result().output("y");
    assertThat(y.mean().value()).isCloseTo(1.60987 - 0.05, within(1e-3));
    // The release gave 0.335, and a what-if adds its surrogate's error.
    assertThat(y.details().table("measurements").estimate("mean").halfWidth())
        .isBetween(0.335, 0.37);
  }

  @Test
  void aTableInLongFormatIsNeverPooledUnasked() {
    Random random = new Random(6);
    column(
        "property,value",
        60,
        i ->
            (i % 2 == 0 ? "yield," : "ultimate,")
                + (350 + i % 2 * 160 + 20 * random.nextGaussian()));
    String printed = shell.run("fit", "m.csv", "--by", "property").out();
    assertThat(shell.run("fit", "m.csv").out()).isEqualTo(printed);
    assertThat(
            run(printed.replace("[inputs]", ""), "ultimate - yield", "")
                .result()
                .output("y")
                .mean()
                .value())
        .isCloseTo(160, within(12.0));
    assertThat(run("a = { data = 'm.csv' }", "a", "").refusal()).contains("`where`", "`yield`");
    assertThat(
            run("a = { data = 'm.csv', where = { property = 'yield' } }", "a", "")
                .result()
                .output("y")
                .mean()
                .value())
        .isCloseTo(350, within(8.0));
  }

  @Test
  void aSeriesCountsAsFewerMeasurements() {
    Random random = new Random(7);
    double[] level = {0};
    column("level", 1000, i -> 11 + (level[0] = 0.98 * level[0] + 0.4 * random.nextGaussian()));
    Shell.Ended ended = run("a = { data = 'm.csv' }", "a", "");
    Data mean = ended.result().output("y").details().table("measurements").table("mean");
    assertThat((mean.number("high") - mean.number("low")) / 2).isBetween(0.8, 2.0);
  }

  @Test
  void jointInputsAreDrawnAsRowsAndAWhatIfKeepsThem() {
    Random random = new Random(8);
    column(
        "a,b",
        3000,
        i -> {
          double a = random.nextGaussian();
          return a + "," + (i == 9 ? "" : a * a + 0.1 * random.nextGaussian());
        });
    String joint = "%s = { dist = 'empirical', data = 'm.csv', joint = true }\n";
    OutputResult y =
        run(
                joint.formatted("a")
                    + joint.formatted("b")
                    + "c = { dist = 'normal', mean = 0, sd = 0.1 }",
                "b - a^2 + c",
                "")
            .result()
            .output("y");
    // Drawn apart, they would give a variance of 4.
    assertThat(y.variance().value()).isCloseTo(0.02, withinPercentage(10));
    assertThat(
            shell
                .run("whatif", "s.out", "--set", "inputs.c.sd=0.05")
                .result()
                .output("y")
                .variance()
                .value())
        .isCloseTo(0.0125, withinPercentage(10));
  }

  @Test
  void fewMeasurementsWidenTheMeanAsTheirStandardErrorDoes() {
    double[] values = measure(30);
    shell.write(
        "s.toml",
        Studies.of(
            "a = { dist = 'empirical', data = 'm.csv', column = 'strength' }\nb = { data = 'm.csv', column = 'width' }",
            "a + b"));
    Shell.Ended ended = shell.run("run", "s.toml");
    Data second = ended.result().output("y").details().table("measurements");
    assertThat((second.table("mean").number("high") - second.table("mean").number("low")) / 2)
        .isCloseTo(2.045 * Math.sqrt(StatUtils.variance(values) / 30), withinPercentage(5));
    assertThat(second.text("extend")).isEqualTo("a");
    assertThat(ended.warnings()).containsExactly("few-measurements");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "2 | data = 'm.csv', column = 'width' | measurements",
        "30 | data = 'm.csv', column = 'depth' | `width`",
        "30 | data = 'n.csv' | n.csv",
        "30 | data = 'm.csv', column = 'width', where = { strength = 1 } | no row",
        "30 | data = 'm.csv', column = 'width', joint = true | empirical",
        "30 | dist = 'histogram', edges = [2, 1], weights = [1] | rise",
        "30 | data = 'm.csv', column = 'width', dist = 'poisson' | cannot be fitted",
        "30 | dist = 'quantile', formula = 'sin(9*u)' | rise"
      })
  void aWrongInputIsRefusedWithItsLine(int count, String keys, String cause) {
    measure(count);
    shell.write("s.toml", Studies.of("a = { " + keys + " }", "a"));
    assertThat(shell.run("run", "s.toml").refusal()).contains("s.toml:4:", cause);
  }

  @Test
  void aQuantileFormulaIsADistribution() {
    shell.write("s.toml", Studies.of("a = { dist = 'quantile', formula = '(1 - u)^(-1/5)' }", "a"));
    Estimate mean = shell.run("run", "s.toml").result().output("y").mean();
    assertThat(1.25).isBetween(mean.low(), mean.high());
    assertThat(mean.halfWidth()).isLessThan(0.01);
  }
}

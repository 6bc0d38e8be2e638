package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Random;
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
import org.quadrille.api.result.OutputResult;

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

package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

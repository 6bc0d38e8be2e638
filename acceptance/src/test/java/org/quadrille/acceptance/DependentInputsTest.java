package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.KendallsCorrelation;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;

class DependentInputsTest {
  private static final String NORMALS =
      "a = { dist = 'normal', mean = 0, sd = 1 }\nb = { dist = 'normal', mean = 0, sd = 1 }\nc = { dist = 'normal', mean = 0, sd = 2 }";
  private static final String SKEWED =
      "a = { dist = 'lognormal', mu = 0, sigma = 0.5 }\nb = { dist = 'gumbel', mean = 3, sd = 1 }\nc = "
          + Studies.UNIT;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  private void study(String inputs, String formula, String correlation) {
    shell.write("s.toml", Studies.of(inputs, formula) + "[correlation]\n" + correlation + "\n");
  }

  private static void assertShares(Map<String, Estimate> found, double tolerance, double... truth) {
    assertThat(found.values().stream().mapToDouble(Estimate::value).toArray())
        .containsExactly(truth, within(tolerance));
  }

  /** Each of 17 coins explains (1 + 16ρ)/17 of their sum, and its normal score explains more. */
  @Test
  void theIntervalsOfVeryManyDiscreteInputsHoldTheirIndices() {
    List<String> names = IntStream.rangeClosed(1, 17).mapToObj(j -> "x" + j).toList();
    List<String> pairs = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      for (int k = 0; k < j; k++) {
        pairs.add("['" + names.get(j) + "', '" + names.get(k) + "', 0.5]");
      }
    }
    study(
        "x = { dist = 'choice', values = [0, 1], count = 17 }",
        String.join(" + ", names),
        "pairs = " + pairs);
    assertThat(shell.run("run", "s.toml").result().output("y").indices().first().values())
        .hasSize(17)
        .allMatch(first -> first.covers(9.0 / 17) && first.low() > 0.4);
  }

  /** Iooss and Prieur's closed forms, for a + b + c with b and c correlated by 0.9. */
  private static void assertLinear(OutputResult y, double tolerance) {
    assertShares(
        y.indices().measures().get(Indices.SHAPLEY), tolerance, 0.104167, 0.418229, 0.477604);
    assertShares(y.indices().first(), tolerance, 0.104167, 0.816667, 0.876042);
    assertShares(y.indices().total(), tolerance, 0.104167, 0.019792, 0.079167);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "random", "latin-hypercube"})
  void givesShapleyEffectsWithEverySampler(String sampler) {
    study(NORMALS, "a + b + c", "pairs = [['b', 'c', 0.9]]\n[groups]\npair = ['b', 'c']");
    OutputResult y =
        shell
            .run("run", "s.toml", "--runs", "64", "--set", "method.sampler=" + sampler)
            .result()
            .output("y");
    assertLinear(y, 0.005);
    assertThat(y.variance().covers(9.6)).isTrue();
    assertThat(y.indices().groups().get("pair").closed().value())
        .isCloseTo(1 - 0.104167, within(0.005));
  }

  @Test
  void sharesTheVarianceAmongManyCorrelatedInputs() {
    // Twelve alike inputs have equal effects, and their sum has the variance 12 + 12 · 11 / 2 = 78.
    List<String> pairs = new ArrayList<>();
    for (int j = 1; j <= 12; j++) {
      for (int k = 1; k < j; k++) {
        pairs.add("['x" + j + "', 'x" + k + "', 0.5]");
      }
    }
    study(
        "x = { dist = 'normal', mean = 0, sd = 1, count = 12 }\nc = { dist = 'normal', mean = 0, sd = 6 }",
        "x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + x10 + x11 + x12 + c",
        "pairs = " + pairs);
    double[] truth = new double[13];
    Arrays.setAll(truth, j -> (j < 12 ? 6.5 : 36) / 114);
    assertShares(
        shell
            .run("run", "s.toml", "--runs", "64")
            .result()
            .output("y")
            .indices()
            .measures()
            .get(Indices.SHAPLEY),
        0.015,
        truth);
  }

  @Test
  void itsOwnRunsGiveTheSameAnswerWithTheStudyAndWithout() {
    study(NORMALS, "a + b + c", "inputs = ['b', 'c']\nmatrix = [[1, 0.9], [0.9, 1]]");
    shell.run("run", "s.toml").result();
    assertLinear(
        shell
            .run("analyze", "s.out/runs.csv", "--inputs", "s.toml", "--out", "known")
            .result()
            .output("y"),
        0.005);
    assertLinear(
        shell
            .run("analyze", "s.out/runs.csv", "--output", "y", "--out", "guessed")
            .result()
            .output("y"),
        0.03);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pearson | 'gaussian'",
        "spearman | 'gaussian'",
        "kendall | 'gaussian'",
        "pearson | { id = 'student', freedom = 4 }",
        "spearman | { id = 'student', freedom = 4 }"
      },
      quoteCharacter = '"')
  void drawnPointsHaveTheStatedCorrelation(String measure, String copula) {
    study(
        SKEWED, "a", "pairs = [['a', 'b', -0.6]]\nmeasure = '" + measure + "'\ncopula = " + copula);
    assertThat(drawnCorrelation(measure)).isCloseTo(-0.6, within(0.003));
  }

  @Test
  void exactZerosShareTheirRank() {
    study(
        "a = { dist = 'exponential', rate = 1, zeros = 0.7 }\nb = " + Studies.UNIT,
        "a",
        "pairs = [['a', 'b', 0.6]]\nmeasure = 'spearman'");
    assertThat(drawnCorrelation("spearman")).isCloseTo(0.6, within(0.005));
  }

  private double drawnCorrelation(String measure) {
    List<String[]> rows =
        shell
            .run("sample", "s.toml", "--runs", "16384", "--set", "method.surrogate=none")
            .out()
            .lines()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    double[] a = rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray();
    double[] b = rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray();
    return switch (measure) {
      case "pearson" -> new PearsonsCorrelation().correlation(a, b);
      case "spearman" -> new SpearmansCorrelation().correlation(a, b);
      default -> new KendallsCorrelation().correlation(a, b);
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "pairs = [['a', 'b', -0.99]] | the nearest that they can is -0.",
        "pairs = [['a', 'b', 0.8], ['a', 'c', 0.8]] | not positive definite",
        "pairs = [['a', 'd', 0.5]] | `d`",
        "pairs = [['a', 'b', 1.5]] | 1.5"
      })
  void impossibleCorrelationsAreRefusedWithTheirLine(String correlation, String cause) {
    study(SKEWED, "a", correlation);
    assertThat(shell.run("run", "s.toml").refusal()).contains("s.toml:13:", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sensitivity=pick-freeze", "sensitivity=efast", "surrogate=hdmr"})
  void aMethodThatAssumesIndependenceIsRefused(String method) {
    study(NORMALS, "a", "pairs = [['b', 'c', 0.9]]");
    assertThat(shell.run("run", "s.toml", "--set", "method." + method).refusal())
        .contains("independent");
  }

  @Test
  void theOrderOfNamesChangesNoShare() {
    for (String names : List.of("'fine', 'coarse', 'medium'", "'medium', 'fine', 'coarse'")) {
      shell.write(
          "s.toml",
          Studies.of(
              "mesh = { dist = 'choice', values = [" + names + "] }\na = " + Studies.UNIT,
              "a + (mesh == \\\"fine\\\") - (mesh == \\\"medium\\\")"));
      assertShares(
          shell.run("run", "s.toml", "--runs", "48").result().output("y").indices().first(),
          0.002,
          8.0 / 9,
          1.0 / 9);
    }
    assertThat(shell.read("s.out/runs.csv")).contains(",coarse,");
    shell.write("p.csv", "a,mesh\n0.25,fine\n");
    assertThat(
            Double.parseDouble(
                shell.run("predict", "s.out", "p.csv").out().lines().toList().get(1).split(",")[2]))
        .isCloseTo(1.25, within(1e-4));
    shell.write("p.csv", "a,mesh\n0.25,finest\n");
    assertThat(shell.run("predict", "s.out", "p.csv").refusal()).contains("finest", "coarse");
    assertShares(
        shell
            .run("analyze", "s.out/runs.csv", "--output", "y")
            .result()
            .output("y")
            .indices()
            .first(),
        0.02,
        8.0 / 9,
        1.0 / 9);
  }
}

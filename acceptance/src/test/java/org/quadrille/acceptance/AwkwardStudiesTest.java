package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Quadrille;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;

/** Studies of kinds that other tools get wrong, each through {@code run}. */
class AwkwardStudiesTest {
  private static final String NORMALS =
      "a = { dist = \"normal\", mean = 0, sd = 1 }\nb = { dist = \"normal\", mean = 0, sd = 1 }";

  private Shell shell;

  @BeforeEach
  void enter(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  @Test
  void failedRunsAreCountedAndTheMeanSaysWhatItIsOver() {
    Shell.Ended ended = run(Studies.of(Studies.SQUARE, "a + 2*b + 0*sqrt(a - 0.05)"));
    Result result = ended.result();
    assertThat(result.runs().failed()).isBetween(12L, 14L);
    assertThat(result.runs().used() + result.runs().failed()).isEqualTo(256);
    assertThat(ended.out()).doesNotContain("NaN", "null");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("failed-runs");
    assertThat(result.warnings().get(0).message()).contains("whole range");
    assertThat(result.output("y").mean().value()).isCloseTo(1.5, within(1e-4));
  }

  @Test
  void aConstantHasNoIndicesButATinyScaleHas() {
    Result constant = run(Studies.of(Studies.SQUARE, "0.1 + 0*a"), "--runs", "100").result();
    assertThat(constant.output("y").mean().value()).isEqualTo(0.1);
    assertThat(constant.output("y").variance().value()).isZero();
    assertThat(constant.output("y").indices().total().values())
        .hasSize(2)
        .noneMatch(Estimate::isDefined);
    assertThat(constant.warnings()).extracting(Warning::code).containsExactly("constant-output");
    assertThat(run(Studies.of(Studies.SQUARE, "(0.1 + a) - a")).result().warnings())
        .extracting(Warning::code)
        .containsExactly("constant-output");
    assertLinearIndices(output(Studies.of(Studies.SQUARE, "1e-30*(a + 2*b)")), "a", "b", 1e-5);
  }

  @Test
  void aLargeOffsetChangesNoIndex() {
    OutputResult y = output(Studies.of(Studies.SQUARE, "1e9 + a + 2*b"));
    assertThat(y.variance().value()).isCloseTo(5.0 / 12, within(1e-5));
    assertLinearIndices(y, "a", "b", 1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      dist = "lognormal", mean = 3, sd = 0.5  | 3      | 0.25
      dist = "lognormal", mu = 3, sigma = 0.5 | 22.760 | 147.13
      dist = "loguniform", low = 1, high = 100 | 21.498 | 623.48
      """)
  void parametersMeanWhatTheirNamesSay(String distribution, double mean, double variance) {
    OutputResult y = output(Studies.of("x = { " + distribution + " }", "x"));
    assertThat(y.mean().value()).isCloseTo(mean, withinPercentage(0.01));
    assertThat(y.variance().value()).isCloseTo(variance, withinPercentage(0.05));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      dist = "lognormal", mean = 3, sigma = 0.5 | `sigma`
      dist = "loguniform", low = 0, high = 100  | `low`
      dist = "loguniform", low = 100, high = 1  | `low`
      dist = "uniform", low = 2, high = 2       | `constant`
      dist = "normal", mean = 0, stdev = 1      | `sd`
      """)
  void aWrongDistributionIsNamedWithItsLine(String distribution, String named) {
    Shell.Ended ended = run(Studies.of("x = { " + distribution + " }", "x"));
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).contains("s.toml:4", named).hasLineCount(1);
    assertThat(ended.out()).isEmpty();
  }

  static Stream<String> samplers() {
    return Quadrille.load().providers().stream()
        .filter(provider -> provider.kind().equals("sampler"))
        .map(provider -> provider.descriptor().id());
  }

  @ParameterizedTest
  @MethodSource("samplers")
  void everySamplerReadsSdAsTheStandardDeviation(String sampler) {
    OutputResult y =
        output(
            Studies.of("x = { dist = \"normal\", mean = 10, sd = 2 }", "x"),
            "--set",
            "method.sampler=" + sampler);
    assertThat(y.mean().value()).isCloseTo(10, within(1e-3));
    assertThat(y.variance().value()).isCloseTo(4, within(1e-2));
  }

  @Test
  void unscrambledPointsStayFiniteUnderNormalDistributions() {
    OutputResult y =
        output(
            Studies.of(NORMALS, "a + 2*b"),
            "--set",
            "method.sampler={id=\"sobol\",scramble=\"none\"}");
    assertThat(shell.read("s.out/runs.csv")).hasLineCount(257).doesNotContain("NaN");
    assertThat(y.mean().value()).isCloseTo(0, within(1e-4));
    assertThat(y.variance().value()).isCloseTo(5, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(longs = {97, 100, 1000})
  void anyBudgetIsUsedWithoutNagging(long runs) {
    Shell.Ended ended = run(Studies.LINEAR, "--runs", Long.toString(runs));
    assertThat(ended.result().runs().used()).isEqualTo(runs);
    assertThat(ended.err()).isEmpty();
    assertThat(ended.result().output("y").mean().value()).isCloseTo(1.5, within(1e-6));
    assertLinearIndices(ended.result().output("y"), "a", "b", 1e-5);
  }

  @Test
  void aConstantInputShiftsNoOtherInputsIndex() {
    OutputResult y =
        output(Studies.of("a = { dist = \"constant\", value = 2 }\nb = " + Studies.UNIT, "a*b"));
    assertThat(y.mean().value()).isCloseTo(1, within(1e-6));
    assertThat(y.variance().value()).isCloseTo(1.0 / 3, within(1e-6));
    assertThat(y.indices().total().get("a").value()).isZero();
    assertThat(y.indices().first().get("b").value()).isCloseTo(1, within(1e-6));
  }

  @Test
  void groupsHaveClosedAndTotalIndices() {
    String inputs =
        Stream.of("a", "b", "c")
            .map(name -> name + " = { dist = \"uniform\", low = -1, high = 1 }\n")
            .collect(Collectors.joining());
    OutputResult y =
        output(
            Studies.of(
                inputs + "[groups]\nab = ['a', 'b']\nac = ['a', 'c']\nabc = ['a', 'b', 'c']",
                "a*b + c"));
    double[] found =
        y.indices().groups().values().stream()
            .flatMapToDouble(
                group -> DoubleStream.of(group.closed().value(), group.total().value()))
            .toArray();
    assertThat(found).containsExactly(new double[] {0.25, 0.25, 0.75, 1, 1, 1}, within(1e-5));
  }

  @Test
  void twoActiveInputsAreFoundAmongAHundred() {
    OutputResult y =
        output(
            Studies.of("x = { dist = \"uniform\", low = 0, high = 1, count = 100 }", "x1 + 2*x2"),
            "--runs",
            "60");
    assertLinearIndices(y, "x1", "x2", 1e-3);
  }

  @Test
  void repeatedPointsOfDiscreteInputsGiveExactAnswers() {
    OutputResult y =
        output(
            Studies.of(
                "a = { dist = \"integer\", low = 1, high = 3 }\nb = { dist = \"choice\", values = [0, 4], weights = [3, 1] }",
                "a^2 + b"));
    assertThat(y.mean().value()).isCloseTo(14.0 / 3 + 1, within(1e-6));
    assertThat(y.variance().value()).isCloseTo(98.0 / 9 + 3, within(1e-5));
    assertThat(y.indices().first().get("b").value()).isCloseTo(27.0 / 125, within(1e-5));
  }

  @Test
  void everyBitOfTheSeedCounts() {
    List<String> designs =
        Stream.of("0", "0", "1", "4294967297")
            .map(
                seed -> {
                  output(Studies.LINEAR, "--seed", seed, "--runs", "16");
                  return shell.read("s.out/runs.csv");
                })
            .toList();
    assertThat(designs.get(0)).isEqualTo(designs.get(1));
    assertThat(designs.subList(1, 4)).doesNotHaveDuplicates();
  }

  @Test
  void sobolPointsAreEvenInEachOfManyColumns() {
    output(
        Studies.of("x = { dist = \"uniform\", low = 0, high = 1, count = 1200 }", "x1"),
        "--runs",
        "16",
        "--set",
        "method={sampler={id=\"sobol\",replicates=1},surrogate=\"none\",sensitivity=\"none\"}");
    List<String[]> rows =
        shell.read("s.out/runs.csv").lines().skip(1).map(line -> line.split(",")).toList();
    assertThat(
            IntStream.rangeClosed(1, 1200)
                .mapToLong(
                    column ->
                        rows.stream()
                            .map(row -> (int) (16 * Double.parseDouble(row[column])))
                            .distinct()
                            .count()))
        .containsOnly(16L);
  }

  @Test
  void pastALimitTheRefusalNamesIt() {
    Shell.Ended wide =
        run(Studies.of("x = { dist = \"uniform\", low = 0, high = 1, count = 10001 }", "x1"));
    Shell.Ended expensive = run(Studies.LINEAR, "--runs", "5000000000");
    assertThat(List.of(wide.status(), expensive.status())).containsOnly(2);
    assertThat(wide.err()).contains("10,000");
    assertThat(expensive.err()).contains("--runs", "2^31");
  }

  private static void assertLinearIndices(OutputResult y, String a, String b, double tolerance) {
    for (Map<String, Estimate> indices : List.of(y.indices().first(), y.indices().total())) {
      assertThat(indices.get(a).value()).isCloseTo(0.2, within(tolerance));
      assertThat(indices.get(b).value()).isCloseTo(0.8, within(tolerance));
    }
  }

  private OutputResult output(String study, String... flags) {
    return run(study, flags).result().output("y");
  }

  private Shell.Ended run(String study, String... flags) {
    shell.write("s.toml", study);
    return shell.run(
        Stream.concat(Stream.of("run", "s.toml", "--json"), Stream.of(flags))
            .toArray(String[]::new));
  }
}

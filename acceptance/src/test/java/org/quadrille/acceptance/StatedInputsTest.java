package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;

/**
 * Tables whose rows are no sample of the distributions that were stated, or that obey a constraint.
 */
class StatedInputsTest {
  private static final String PCE = "[method]\nsurrogate = 'pce'\n";

  private Shell shell;

  @BeforeEach
  void open(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private void write(List<double[]> points, ToDoubleFunction<double[]> model) {
    String header =
        IntStream.rangeClosed(1, points.get(0).length)
            .mapToObj(j -> "x" + j + ",")
            .collect(Collectors.joining());
    shell.write("t.csv", header + "y\n" + Tables.rows(points, model));
  }

  private static String cube(int inputs) {
    return "inputs.x = { dist = 'uniform', low = 0, high = 1, count = " + inputs + " }\n";
  }

  private Shell.Ended stated(List<double[]> points, ToDoubleFunction<double[]> model, String keys) {
    write(points, model);
    shell.write("s.toml", cube(points.get(0).length) + keys);
    return shell.run("analyze", "t.csv", "--output", "y", "--inputs", "s.toml");
  }

  private Shell.Ended guessed(List<double[]> points, ToDoubleFunction<double[]> model) {
    write(points, model);
    return shell.run("analyze", "t.csv", "--output", "y");
  }

  private List<double[]> points(String... command) {
    Shell.Ended ended = shell.run(command);
    assertThat(ended.status()).as(ended.err()).isZero();
    return ended
        .out()
        .lines()
        .skip(1)
        .map(line -> Stream.of(line.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  private static List<double[]> mapped(List<double[]> points, DoubleUnaryOperator change) {
    return points.stream().map(x -> Arrays.stream(x).map(change).toArray()).toList();
  }

  private static void assertCovers(Estimate estimate, double truth, double halfWidth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.halfWidth()).isLessThan(halfWidth);
  }

  @Test
  void thePatternsOfAWideSobolDesignAreNoDependence() {
    shell.write(
        "wide.toml",
        cube(24) + "model = { type = 'formula', outputs = ['y'], formulas = { y = 'x1' } }");
    List<double[]> design = points("sample", "wide.toml", "--runs", "64", "--seed", "1");
    Shell.Ended ended = stated(mapped(design, u -> Math.pow(u, 0.8)), Tables.LINEAR, "");
    assertThat(ended.result().output("y").mean().value()).isCloseTo(1.5, within(1e-6));
    assertThat(ended.warnings()).isEmpty();
    assertThat(guessed(design, Tables.LINEAR).warnings()).doesNotContain("dependent-inputs");
    List<double[]> tied = mapped(design, u -> u);
    tied.forEach(x -> x[1] = x[0] + 0.7 * x[1]);
    assertThat(guessed(tied, Tables.LINEAR).err())
        .contains("each other: `x1` and `x2` (rank")
        .doesNotContain("; `x");
  }

  @Test
  void correlatedRowsAreOnlyADesign() {
    List<double[]> points = Tables.random(150, 2, 1);
    points.forEach(x -> x[1] = x[1] < 0.3 ? x[1] / 0.3 : x[0]);
    Shell.Ended ended = stated(points, Tables.LINEAR, "");
    assertCovers(ended.result().output("y").variance(), 5.0 / 12, 0.05);
    assertThat(ended.err()).contains("`x1` and `x2`", "`[correlation]`");
  }

  @Test
  void aPoorFitOfSkewedRowsStillAnswersForTheDistributions() {
    Random noise = new Random(1);
    List<double[]> points = mapped(Tables.random(300, 2, 1), u -> u * u);
    Shell.Ended ended = stated(points, x -> x[0] + 2 * x[1] + 0.3 * noise.nextGaussian(), PCE);
    OutputResult y = ended.result().output("y");
    assertThat(ended.warnings()).contains("poor-fit", "law-mismatch");
    assertCovers(y.mean(), 1.5, 0.1);
    assertCovers(y.variance(), 5.0 / 12 + 0.09, 0.2);
    assertCovers(y.quantiles().get(1).estimate(), 1.5, 0.45);
  }

  @ParameterizedTest
  @ValueSource(strings = {"surrogate = 'none'", "sensitivity = 'pick-freeze'"})
  void withoutASurrogateSkewedRowsGiveNoAverage(String method) {
    Shell.Ended ended =
        stated(
            mapped(Tables.saltelli(64, 2), u -> u * u * u), Tables.LINEAR, "[method]\n" + method);
    assertThat(ended.result().output("y").mean().isDefined()).isFalse();
    assertThat(ended.warnings()).contains("no-mean");
  }

  @Test
  void runsThatVaryOneInputAtATimeLeaveRoomForAnInteraction() {
    List<double[]> cross =
        IntStream.range(0, 40)
            .mapToObj(
                i -> i < 20 ? new double[] {i / 19.0, 0.5} : new double[] {0.5, (i - 20) / 19.0})
            .toList();
    Shell.Ended ended = stated(cross, x -> x[0] * x[1], PCE);
    assertCovers(ended.result().output("y").variance(), 7.0 / 144, 0.03);
    assertThat(ended.warnings()).contains("extrapolation");
  }

  @Test
  void everyRowOfAWiderDesignCounts() {
    List<double[]> points = mapped(Tables.random(60, 8, 1), u -> 2 * u - 0.5);
    Result result = stated(points, x -> x[0] * x[0] + 2 * x[1], "").result();
    assertThat(result.runs().used()).isEqualTo(60);
    assertThat(result.output("y").mean().value()).isCloseTo(4.0 / 3, within(1e-3));
    assertThat(
            shell
                .run("whatif", "t.out", "--set", "inputs.x1.high=0.5")
                .result()
                .output("y")
                .mean()
                .value())
        .isCloseTo(13.0 / 12, within(1e-3));
    assertThat(points("suggest", "t.out"))
        .hasSize(8)
        .allMatch(x -> Arrays.stream(x).allMatch(u -> u >= 0 && u <= 1));
  }

  /** The jump has the probability 0.08, and about half of the suggested runs lie on it. */
  @Test
  void aTableThatSuggestExtendedNeedsNoFlag() {
    ToDoubleFunction<double[]> jump = x -> x[0] + x[1] > 1.6 ? 3 : x[0];
    List<double[]> points = new ArrayList<>(Tables.random(64, 2, 1));
    String keys = "limits = { y = 2 }\n" + PCE;
    stated(points, jump, keys).result();
    points.addAll(points("suggest", "t.out", "--runs", "32"));
    assertThat(points).filteredOn(x -> jump.applyAsDouble(x) == 3).hasSizeGreaterThan(15);
    OutputResult y = stated(points, jump, keys).result().output("y");
    assertThat(y.exceedance().orElseThrow().chance().value()).isCloseTo(0.08, within(0.04));
    assertThat(y.quantiles().get(1).estimate().value()).isCloseTo(0.5, within(0.08));
  }

  @Test
  void whereTheRowsAreTheDistributionSuggestKeepsThemFair() {
    ToDoubleFunction<double[]> kink = x -> x[0] + 5 * Math.max(0, x[0] + x[1] - 1.5);
    guessed(Tables.random(48, 2, 1), kink).result();
    assertThat(points("suggest", "t.out", "--runs", "64"))
        .filteredOn(x -> x[0] + x[1] > 1.5)
        .hasSizeBetween(5, 11);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sharesAreNamedAndSuggestKeepsTheirSum(boolean isStated) {
    List<double[]> points = Tables.random(60, 4, 1);
    for (double[] x : points) {
      double sum = x[0] + x[1] + x[2];
      IntStream.range(0, 3).forEach(j -> x[j] = Math.rint(1000 * x[j] / sum) / 1000);
    }
    ToDoubleFunction<double[]> model = x -> x[0] + 2 * x[1] + x[3];
    Shell.Ended ended = isStated ? stated(points, model, "") : guessed(points, model);
    assertThat(ended.err()).contains("`x1`, `x2` and `x3` add up to 1 in every row");
    assertThat(ended.warnings()).doesNotContain("suspect-inputs");
    assertCovers(ended.result().output("y").mean(), 1.5, 0.15);
    assertThat(points("suggest", "t.out", "--runs", "20"))
        .hasSize(20)
        .allSatisfy(x -> assertThat(x[0] + x[1] + x[2]).isCloseTo(1, within(0.0011)))
        .noneMatch(x -> points.stream().anyMatch(old -> old[0] == x[0] && old[1] == x[1]));
  }

  @Test
  void guessedNormalInputsGiveAMeanThatTheRowsSupport() {
    Random random = new Random(1);
    List<double[]> points =
        Stream.generate(
                () -> new double[] {10 + random.nextGaussian(), 5 + random.nextGaussian() / 2})
            .limit(60)
            .toList();
    Estimate mean = guessed(points, Tables.LINEAR).result().output("y").mean();
    assertCovers(mean, 20, 0.6);
    assertThat(mean.value())
        .isCloseTo((mean.low() + mean.high()) / 2, within(mean.halfWidth() / 2));
  }
}

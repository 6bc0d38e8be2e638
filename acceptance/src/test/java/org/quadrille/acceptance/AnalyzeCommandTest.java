package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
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
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;

/** Tables of runs, mostly of y = a + 2 b on the unit square. */
class AnalyzeCommandTest {
  private static final String DISTRIBUTIONS = "--output y --inputs s.toml";
  private static final String PICK_FREEZE = " --set method.sensitivity=pick-freeze";
  private static final List<double[]> POINTS = Tables.random(96, 2, 1);
  private static final String ROWS = Tables.rows(POINTS, Tables.LINEAR);

  private Shell shell;

  @BeforeEach
  void writeTheStudy(@TempDir Path folder) {
    shell = new Shell(folder);
    shell.write("s.toml", Studies.LINEAR);
  }

  @Test
  void randomRowsThatCouldBeCountedIntoBlocksAreNotTakenForThem() {
    Result result = analyze("a,b,y\n" + ROWS, DISTRIBUTIONS).result();
    assertLinear(result, "a", "b");
    assertThat(result.output("y").method().sensitivity()).isEqualTo("surrogate");
    assertThat(result.warnings()).isEmpty();
    assertRefused(analyze("a,b,y\n" + ROWS, DISTRIBUTIONS + PICK_FREEZE), "Saltelli's blocks");
  }

  @Test
  void resultsThatAreOneRowShortAreRefusedWithBothCounts() {
    shell.write("y.txt", "1.5\n".repeat(95));
    assertRefused(analyze("a,b,c\n" + ROWS, "--inputs s.toml --results y.txt"), "96", "95");
  }

  @Test
  void resultsAreMatchedByRunNumberThoughShuffledAndMissing() {
    List<Integer> runs = IntStream.range(0, 96).boxed().toList();
    shell.write(
        "y.csv",
        Tables.shuffled(runs).stream()
            .skip(5)
            .map(run -> (run + 1) + ";" + Tables.LINEAR.applyAsDouble(POINTS.get(run)) + "\n")
            .collect(Collectors.joining("", "Run;y\n", ""))
            .replace('.', ','));
    String table =
        runs.stream()
            .map(run -> (run + 1) + "," + Tables.cells(POINTS.get(run)) + "\n")
            .collect(Collectors.joining("", "run,a,b\n", ""));
    Result result = analyze(table, "--inputs s.toml --results y.csv").result();
    assertLinear(result, "a", "b");
    assertThat(result.runs()).isEqualTo(new Result.Runs(91, 5, 0));
  }

  @Test
  void saltelliRowsGiveTheEstimatorsOwnValuesInAnyOrder() {
    List<double[]> points = Tables.saltelli(64, 3);
    double[] y = points.stream().mapToDouble(Tables.LINEAR).toArray();
    // Saltelli and others (2010), table 2, on values that are centred as SALib centres them.
    double centre = IntStream.range(0, y.length).mapToDouble(i -> y[i]).average().orElseThrow();
    double[] ends =
        IntStream.range(0, y.length)
            .filter(i -> i % 5 == 0 || i % 5 == 4)
            .mapToDouble(i -> y[i])
            .toArray();
    double mean = IntStream.range(0, 128).mapToDouble(i -> ends[i]).sum() / 128;
    double variance =
        IntStream.range(0, 128).mapToDouble(i -> Math.pow(ends[i] - mean, 2)).sum() / 128;
    double first =
        IntStream.range(0, 64)
                .mapToDouble(k -> (y[5 * k + 4] - centre) * (y[5 * k + 1] - y[5 * k]))
                .sum()
            / 64
            / variance;
    double total =
        IntStream.range(0, 64).mapToDouble(k -> Math.pow(y[5 * k + 2] - y[5 * k], 2)).sum()
            / 128
            / variance;
    shell.write("p.txt", "a 0 1\nb 0 1\nc 0 1\n");
    for (List<double[]> rows : List.of(points, Tables.shuffled(points))) {
      String table = "a,b,c,y\n" + Tables.rows(rows, Tables.LINEAR);
      OutputResult own =
          analyze(table, "--output y --inputs p.txt" + PICK_FREEZE).result().output("y");
      assertThat(own.indices().first().get("a").value()).isCloseTo(first, within(1e-12));
      assertThat(own.indices().total().get("b").value()).isCloseTo(total, within(1e-12));
    }
    assertLinear(
        analyze(
                "a,b,y\n" + Tables.rows(Tables.shuffled(Tables.saltelli(24, 2)), Tables.LINEAR),
                DISTRIBUTIONS)
            .result(),
        "a",
        "b");
  }

  @Test
  void aBrokenBlockIsNoticedButAGridIsNoBrokenDesign() {
    List<double[]> points = new ArrayList<>(Tables.saltelli(24, 2));
    points.remove(17);
    String table = "a,b,y\n" + Tables.rows(points, Tables.LINEAR);
    assertThat(codes(analyze(table, DISTRIBUTIONS).result())).contains("broken-blocks");
    assertRefused(analyze(table, DISTRIBUTIONS + PICK_FREEZE), "block");
    List<double[]> grid =
        IntStream.range(0, 25)
            .mapToObj(i -> new double[] {(i - i % 5) / 20.0, i % 5 / 4.0})
            .toList();
    assertThat(codes(analyze("a,b,y\n" + Tables.rows(grid, Tables.LINEAR), DISTRIBUTIONS).result()))
        .contains("law-mismatch")
        .doesNotContain("broken-blocks");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-13})
  void repeatedRowsNarrowNoInterval(double shift) {
    ToDoubleFunction<double[]> kinked = x -> Math.abs(x[0] - 0.3) + 2 * x[1];
    String once = "a,b,y\n" + Tables.rows(POINTS, kinked);
    String again =
        Tables.rows(
            POINTS.stream().map(x -> new double[] {x[0] + shift, x[1] - shift}).toList(), kinked);
    String flags = DISTRIBUTIONS + " --set method.surrogate=pce";
    Result twice = analyze(once + again, flags).result();
    assertThat(twice.output("y")).isEqualTo(analyze(once, flags).result().output("y"));
    assertThat(codes(twice)).contains("duplicate-runs");
  }

  @Test
  void fifteenRowsOfAParabolaAreExactWithTheirDistributionAndHonestWithout() {
    Random random = new Random(1);
    String table =
        "x,y\n"
            + Tables.rows(
                Stream.generate(() -> new double[] {random.nextGaussian()}).limit(15).toList(),
                x -> x[0] + x[0] * x[0]);
    shell.write("p.txt", "x 0 1 NA norm");
    OutputResult known = analyze(table, "--output y --inputs p.txt").result().output("y");
    assertThat(known.mean().value()).isCloseTo(1, within(1e-6));
    assertThat(known.variance().value()).isCloseTo(3, within(1e-6));
    Result guessed = analyze(table, "--output y").result();
    assertThat(guessed.output("y").mean().covers(1)).isTrue();
    assertThat(guessed.output("y").mean().halfWidth()).isBetween(0.3, 2.0);
    assertThat(codes(guessed)).contains("assumed-inputs", "thin-tail");
    assertThat(shell.read("t.out/assumed-inputs.toml")).contains("x = { dist =");
  }

  @Test
  void dakotasColumnsAndNamesWithSpacesGiveExactlyTwoInputs() {
    List<String> lines = ROWS.lines().toList();
    String dakota =
        IntStream.range(0, 96)
            .mapToObj(
                run -> "  " + (run + 1) + "  NO_ID  " + lines.get(run).replace(",", "   ") + "  \n")
            .collect(Collectors.joining("", "%eval_id interface a b y \n", ""));
    assertLinear(analyze(dakota, "--output y").result(), "a", "b");
    assertLinear(
        analyze("flow rate,wall temp,y\n" + ROWS, "--output y").result(), "flow rate", "wall temp");
  }

  @Test
  void dependentInputsAreNamedAndWithoutDistributionsTheRunsOwnVarianceIsGiven() {
    List<double[]> points =
        Tables.random(200, 2, 2).stream()
            .map(x -> new double[] {x[0], 0.9 * x[0] + 0.1 * x[1]})
            .toList();
    Result result = analyze("a,b,y\n" + Tables.rows(points, Tables.LINEAR), "--output y").result();
    assertThat(message(result, "dependent-inputs")).contains("`a` and `b`");
    assertThat(result.output("y").variance().value())
        .isCloseTo((2.8 * 2.8 + 0.2 * 0.2) / 12, within(0.08));
    assertThat(result.output("y").method().strategy()).isEqualTo("plain");
  }

  @Test
  void runsThatVaryOneInputAtATimeAreNotTrustedInSilence() {
    List<double[]> cross =
        IntStream.range(0, 40)
            .mapToObj(
                i -> i < 20 ? new double[] {i / 19.0, 0.5} : new double[] {0.5, (i - 20) / 19.0})
            .toList();
    assertThat(
            message(
                analyze("a,b,y\n" + Tables.rows(cross, Tables.LINEAR), DISTRIBUTIONS).result(),
                "law-mismatch"))
        .contains("`a` is 0.5 in 20 of 40 runs");
  }

  @Test
  void rowsOutsideTheSupportAreLeftOutAndEmptyResultsAreFailures() {
    Result result =
        analyze("a,b,y\n" + ROWS + "7,0.5,99\n0.1,0.2,#N/A\n0.3,0.4,\n0.5,0.6,NaN\n", DISTRIBUTIONS)
            .result();
    assertLinear(result, "a", "b");
    assertThat(result.runs()).isEqualTo(new Result.Runs(96, 3, 0));
    assertThat(message(result, "outside-support")).contains("t.csv:98", "`a` is 7");
  }

  @Test
  void aColumnThatNeverVariesOrBreaksItsDistributionIsNamed() {
    shell.write("p.txt", "a 0 1\nb 0 3\nc 0 1\n");
    Result result =
        analyze("c,a,b,y\n" + ROWS.replaceAll("(?m)^", "0.5,"), "--output y --inputs p.txt")
            .result();
    assertThat(message(result, "constant-input")).contains("`c`");
    assertThat(message(result, "law-mismatch")).contains("`b`").doesNotContain("`a`");
  }

  @Test
  void tooFewRunsForIndicesStillGiveTheMainDirectionRankedBySize() {
    shell.write("p.toml", "inputs.x = { dist = 'uniform', low = 0, high = 1, count = 7 }");
    Random noise = new Random(1);
    Shell.Ended ended =
        analyze(
            "x1,x2,x3,x4,x5,x6,x7,y\n"
                + Tables.rows(
                    Tables.random(12, 7, 1), x -> 3 * x[0] - 4 * x[1] + 0.2 * noise.nextDouble()),
            "--output y --inputs p.toml");
    assertThat(codes(ended.result())).contains("too-few-runs");
    Estimate weight = ended.result().output("y").indices().measures().get("direction").get("x2");
    assertThat(weight.value()).isCloseTo(-0.8, within(0.03));
    assertThat(ended.out()).containsSubsequence("direction", "x2", "x1", "rises fastest");
    assertThat(shell.read("t.out/report.html")).contains("The output along the main direction");
  }

  @Test
  void twoRunsGiveTheirAverage() {
    Result result = analyze("a,b,y\n0.1,0.2,0.5\n0.9,0.8,2.5\n", DISTRIBUTIONS).result();
    assertThat(result.output("y").mean().value()).isCloseTo(1.5, within(1e-12));
    assertThat(codes(result)).contains("too-few-runs");
  }

  @Test
  void numberedColumnsAreASeries() {
    String rows =
        POINTS.stream()
            .map(x -> Tables.cells(x) + "," + x[0] + "," + 2 * x[1] + "\n")
            .collect(Collectors.joining());
    Result.Series series =
        analyze("a,b,u[1],u[2]\n" + rows, "--output u --inputs s.toml").result().series().get("u");
    assertThat(series.elements()).containsExactly("u[1]", "u[2]");
    assertThat(series.first().get("b").value()).isCloseTo(0.8, within(1e-6));
  }

  @Test
  void noNumberRestsOnACodeForAFailedRun() {
    String table = "a,b,y\n" + ROWS + "0.1,0.2,-9999\n0.3,0.4,1e30\n";
    Result result = analyze(table, DISTRIBUTIONS).result();
    assertLinear(result, "a", "b");
    assertThat(message(result, "failure-codes")).contains("`y` is -9999 or 1e30 in 2 runs");
    String flags = DISTRIBUTIONS + " --set method.surrogate=none";
    assertThat(analyze(table, flags + " --failed NaN").result().runs().used()).isEqualTo(98);
    String large = Tables.rows(POINTS, x -> 999 * x[0]) + "1,0.5,999\n";
    assertThat(codes(analyze("a,b,y\n" + large, flags).result()))
        .doesNotContain("suspect-values", "failure-codes");
  }

  @Test
  void aCounterUnderAnyNameIsNoInput() {
    List<String> lines = ROWS.lines().toList();
    String rows =
        IntStream.range(0, 96)
            .mapToObj(row -> lines.get(row) + "," + row + "\n")
            .collect(Collectors.joining());
    assertLinear(analyze("a,b,y,iteration\n" + rows, "--output y").result(), "a", "b");
  }

  @Test
  void aTableOnItsSideOrInJsonIsRefusedAsSuch() {
    assertRefused(
        analyze("a,0.1,0.5,0.9\nb,0.3,0.2,0.8\ny,0.7,0.9,2.5\n", DISTRIBUTIONS), "transpose");
    assertRefused(analyze("[{\"a\": 0.1, \"b\": 0.3, \"y\": 0.7}]", DISTRIBUTIONS), "this is JSON");
  }

  @Test
  void withoutAnOutputTheColumnsAreListed() {
    assertRefused(analyze("a,b,net lift\n" + ROWS, ""), "--output 'net lift'", "`a`, `b`");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--runs 48",
        "--set method.sensitivity=pick-freeze",
        "--set method.sensitivity=morris",
        "--runs 64 --set method.strategy=additive"
      })
  void theRoundTripGivesWhatRunGives(String flags) {
    List<String> design = call("sample s.toml " + flags).out().lines().toList();
    shell.write(
        "y.csv",
        Tables.shuffled(design.subList(1, design.size())).stream()
            .map(line -> line.split(",", -1))
            .map(
                cells ->
                    cells[0]
                        + ","
                        + Math.abs(Double.parseDouble(cells[1]) - 0.3)
                            * Double.parseDouble(cells[2])
                        + "\n")
            .collect(Collectors.joining("", "run,y\n", "")));
    Result elsewhere =
        analyze(String.join("\n", design), "--inputs s.toml --results y.csv " + flags).result();
    Result here = call("run s.toml --set model.formulas.y=abs(a-0.3)*b " + flags).result();
    assertThat(elsewhere.outputs()).isEqualTo(here.outputs());
  }

  @Test
  void aSalibParameterFileCanBeSampled() {
    shell.write("p.txt", "a 2 3\nb 0 1\n");
    assertThat(call("sample p.txt --runs 16 --seed 1").out().lines())
        .hasSize(17)
        .startsWith("run,a,b");
  }

  private Shell.Ended analyze(String table, String flags) {
    shell.write("t.csv", table);
    return call("analyze t.csv " + flags);
  }

  private Shell.Ended call(String line) {
    return shell.run(line.strip().split(" ", -1));
  }

  private static void assertLinear(Result result, String a, String b) {
    OutputResult y = result.output("y");
    assertThat(y.indices().first().keySet()).containsExactly(a, b);
    assertThat(y.mean().value()).isCloseTo(1.5, within(1e-6));
    assertThat(y.variance().value()).isCloseTo(5.0 / 12, within(1e-6));
    assertThat(y.indices().first().get(a).value()).isCloseTo(0.2, within(1e-6));
    assertThat(y.indices().total().get(b).value()).isCloseTo(0.8, within(1e-6));
  }

  private static void assertRefused(Shell.Ended ended, String... words) {
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).contains(words);
  }

  private static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  private static String message(Result result, String code) {
    return result.warnings().stream()
        .filter(warning -> warning.code().equals(code))
        .map(Warning::message)
        .collect(Collectors.joining());
  }
}

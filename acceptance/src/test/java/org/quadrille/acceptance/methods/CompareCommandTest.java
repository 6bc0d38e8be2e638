package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.acceptance.Shell;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;

class CompareCommandTest {
  private static final String STUDY =
      """
      runs = 64
      seed = 7
      [inputs]
      x = { dist = "uniform", low = 0, high = 1, count = 2 }
      [model]
      type = "formula"
      outputs = ["y"]
      [model.formulas]
      y = "x1 + 2*x2"
      [method]
      surrogate = "none"
      """;

  private Shell shell;

  @BeforeEach
  void enter(@TempDir Path folder) {
    shell = new Shell(folder);
    shell.write("plane.toml", STUDY);
  }

  private Shell.Ended compare(String flags) {
    return shell.run(
        Stream.concat(Stream.of("compare", "plane.toml"), Stream.of(flags.split(" ")))
            .toArray(String[]::new));
  }

  private List<Data> rows(String flags) {
    Shell.Ended ended = compare(flags);
    assertThat(ended.status()).as(ended.err()).isZero();
    return ((Data) ended.value()).tables("rows");
  }

  @Test
  void itsFiguresAreThoseOfTheSingleStudies() {
    Data row = rows("--method random --budgets 64 --seeds 3 --truth 1.4").get(0);
    List<Estimate> means =
        Stream.of("7", "8", "9")
            .map(
                seed ->
                    shell.run("run", "plane.toml", "--set=method.sampler=random", "--seed", seed))
            .map(ended -> ended.result().output("y").mean())
            .toList();
    double[] errors = means.stream().mapToDouble(mean -> mean.value() - 1.4).toArray();
    assertThat(row.number("error"))
        .isCloseTo(
            Math.hypot(Math.hypot(errors[0], errors[1]), errors[2]) / Math.sqrt(3), within(1e-12));
    assertThat(row.number("bias"))
        .isCloseTo((errors[0] + errors[1] + errors[2]) / 3, within(1e-12));
    assertThat(row.number("coverage"))
        .isEqualTo(means.stream().filter(mean -> mean.covers(1.4)).count() / 3.0);
  }

  @Test
  void itFitsEachMethodsRateAndWritesItsFiles() {
    List<Data> rows =
        rows("--method random --method sobol --budgets 64,1024 --seeds 60 --truth 1.5");
    assertThat(rows)
        .extracting(row -> row.text("method"))
        .containsExactly("random", "random", "sobol", "sobol");
    assertThat(rows.get(0).number("error")).isCloseTo(Math.sqrt(5.0 / 12 / 64), within(0.015));
    assertThat(rows.get(0).number("rate")).isBetween(-0.62, -0.38);
    assertThat(rows.get(2).number("rate")).isBetween(-1.65, -1.35);
    assertThat(rows.get(3).number("gain"))
        .isEqualTo(rows.get(1).number("error") / rows.get(3).number("error"));
    assertThat(shell.read("plane.out/compare.csv").lines()).hasSize(5);
    assertThat(shell.read("plane.out/compare.html"))
        .contains("sobol")
        .isEqualTo(shell.read("plane.out/report.html"));
  }

  @Test
  void withoutATruthAMuchLargerRunStandsIn() {
    List<Data> rows =
        rows(
            "--method pick-freeze --budgets 600 --seeds 3 --reference-runs 1000 --quantity mean --quantity first.x1");
    assertThat(rows.get(0).number("truth")).isCloseTo(1.5, within(1e-5));
    assertThat(rows.get(1).number("truth")).isCloseTo(0.2, within(1e-5));
  }

  @Test
  void predictionsAreTriedOnUnseenRuns() {
    // At degree 1 the polynomial is x1, whose error x1 - x1² has the mean square 1/30.
    List<Data> rows =
        rows(
            "--set model.formulas.y=\"x1^2\" --method surrogate={id=\"bernstein\",degree=1} --budgets 16 --seeds 2 --quantity prediction --quantity missed.0.25");
    assertThat(rows.get(0).number("error")).isCloseTo(Math.sqrt(45.0 / 120), within(1e-3));
    assertThat(rows.get(1).number("error")).isCloseTo(0.8, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[approximations.rough]\ntype = 'formula'\ncost = 0.1\nformulas.y = 'x1 + 2*x2 + x1*x2/9'",
        "[failure]\nabove.y = 7.9"
      })
  void testRunsAreAllPlainRunsOfTheModel(String table) {
    shell.write(
        "plane.toml",
        STUDY.replace("x1 +", "5 + x1 +").replace("[method]\nsurrogate = \"none\"", table));

    assertThat(
            rows("--method study --budgets 32 --seeds 1 --quantity prediction")
                .get(0)
                .number("error"))
        .isLessThan(1e-3);
  }

  @Test
  void aBudgetThatAMethodRefusesIsLeftOutWithItsReason() {
    Shell.Ended ended = compare("--method efast --budgets 100,500 --seeds 2 --truth 1.5 --csv");
    assertThat(ended.out().lines()).hasSize(2).first().asString().startsWith("output,quantity,");
    assertThat(ended.err()).contains("skipped-budget", "462");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method nonesuch | no method is called `nonesuch`",
        "--method none | several kinds",
        "--method random --method random | two methods",
        "--method efast | at least 462",
        "--truth first.x9=1 | no quantity `first.x9`",
        "--truth 0 --relative | cannot divide",
        "--truth 1.5 --reference-runs 1000 | only one of",
        "--method hdmr --quantity prediction --test-runs 1 | `--test-runs` must be",
        "--quantity prediction | none of these methods has a surrogate",
        "--seeds 0 | `--seeds` must be"
      })
  void aWrongCallIsRefusedWithItsCause(String flags, String cause) {
    Shell.Ended ended = compare(flags);
    assertThat(ended.status()).isEqualTo(2);
    assertThat(ended.err()).contains(cause);
  }
}

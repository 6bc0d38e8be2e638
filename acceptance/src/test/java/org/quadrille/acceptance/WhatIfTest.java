package org.quadrille.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.predict.SpreadEffect;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;

class WhatIfTest {
  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void run() {
    shell = new Shell(folder);
    shell.write("s.toml", Studies.LINEAR);
    shell.run("run", "s.toml", "--runs", "32").result();
  }

  private static void assertCovers(Data estimate, double truth, double halfWidth) {
    assertThat(truth).isBetween(estimate.number("low"), estimate.number("high"));
    assertThat(estimate.number("high") - estimate.number("low")).isLessThan(2 * halfWidth);
  }

  @Test
  void answersUnderOtherDistributionsAndCorrelations() {
    Shell.Ended ended = shell.run("whatif", "s.out", "--set", "inputs.b.high=0.5", "--json");
    Data y = ended.json().table("outputs").table("y");
    assertCovers(y.table("mean"), 1, 0.001);
    assertCovers(y.table("first").table("a"), 0.5, 0.005);
    assertThat(ended.warnings()).isEmpty();
    assertCovers(
        shell
            .run("whatif", "s.out", "--set", "correlation.pairs=[['a','b',0.5]]", "--json")
            .json()
            .table("outputs")
            .table("y")
            .table("variance"),
        7.0 / 12,
        0.01);
  }

  @Test
  void aChangeThatTheRunsCoverIsKnownAlmostAsWellAsTheSavedMean() {
    shell.write("k.toml", Studies.of(Studies.SQUARE, "abs(a - b)"));
    double saved =
        shell
            .run("run", "k.toml", "--runs", "128", "--set", "method.surrogate=pce")
            .result()
            .output("y")
            .mean()
            .halfWidth();
    Data y =
        shell
            .run("whatif", "k.out", "--set", "inputs.a.high=0.5", "--json")
            .json()
            .table("outputs")
            .table("y");
    assertCovers(y.table("mean"), 1.0 / 3, 3 * saved);
  }

  @Test
  void warnsWhenADistributionReachesBeyondTheRuns() {
    assertThat(shell.run("whatif", "s.out", "--set", "inputs.a.high=2").warnings())
        .contains("extrapolation");
    assertThat(shell.run("whatif", "s.out", "--set", "inputs.z.high=2").refusal()).contains("z");
  }

  @Test
  void tellsWhatKnowingEachInputWouldGain() {
    SpreadEffect b =
        Quadrille.load()
            .fitted(folder.resolve("s.out"))
            .spreadEffects(RunSettings.defaults())
            .get(1);
    assertThat(b.halved().value()).isCloseTo(Math.sqrt(2.0 / 12), within(0.002));
    assertThat(b.known().value()).isCloseTo(Math.sqrt(1.0 / 12), within(0.002));
  }

  @Test
  void worksOnWhatTheFirstReleaseSaved() {
    String saved = Path.of("src/test/resources/saved-surrogates/pce-1").toAbsolutePath().toString();
    // The model is exp(a) b + n, and the mean of b is 2.00215.
    assertCovers(
        shell
            .run("whatif", saved, "--set", "inputs.a.high=0.5", "--json")
            .json()
            .table("outputs")
            .table("y")
            .table("mean"),
        2 * Math.expm1(0.5) * (2 + 0.5 * (0.004431848 - 0.000133830) / 0.998618431) + 2,
        0.005);
  }

  @Test
  void changesEveryInputOfACount() {
    shell.write(
        "c.toml",
        Studies.of("x = { dist = 'uniform', low = 0, high = 1, count = 2 }", "x1 + 2*x2"));
    shell.run("run", "c.toml", "--runs", "32").result();
    Data y =
        shell
            .run("whatif", "c.out", "--set", "inputs.x.high=0.5", "--json")
            .json()
            .table("outputs")
            .table("y");
    assertCovers(y.table("mean"), 0.75, 0.001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"failure-1", "failure-2"})
  void aSavedStudyOfFailureStillAnswersAndSuggests(String name) {
    String saved = Path.of("src/test/resources/saved-surrogates", name).toAbsolutePath().toString();
    // The model is a + 2b, which passes 2.5 in a triangle.
    Data failure =
        shell.run("whatif", saved, "--set", "inputs.b.high=0.9", "--json").json().table("failure");
    Estimate found = failure.estimate("probability");
    assertThat(0.3 * 0.15 / 2 / 0.9)
        .isBetween(found.low(), found.high())
        .isCloseTo(found.value(), within(0.002));
    // The upper end also allows for what 16 runs have not seen.
    assertThat(found.value() - found.low()).isLessThan(0.005);
    assertThat(shell.run("suggest", saved, "--runs", "3").out().lines()).hasSize(4);
  }
}

package org.quadrille.cli.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.answer.Diagnostics;
import org.quadrille.api.answer.RunSample;
import org.quadrille.api.answer.UsedProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;

class AnswerTextTest {
  private static final OutputResult.Methods METHODS =
      new OutputResult.Methods("sobol", "none", "plain", "pick-freeze");

  @Test
  void aNegativeEstimateIsExplainedWhereItIsShown() {
    assertThat(text(Map.of("y", output(shares(3, -0.02))), Map.of()))
        .contains("-0.02 +/- 0.05", "never negative");
    assertThat(text(Map.of("y", output(shares(3, 0.02))), Map.of()))
        .doesNotContain("never negative");
  }

  @Test
  void ofManyInputsOnlyTheLeadersAreShown() {
    assertThat(text(Map.of("y", output(shares(100, 0))), Map.of()))
        .containsSubsequence("x99 ", "x88 ", "and 88 more inputs")
        .doesNotContain("x87");
  }

  @Test
  void measuresAreRankedByTheFirst() {
    Indices morris =
        new Indices(
            Map.of(), Map.of(), List.of(), Map.of(), Map.of("mu_star", shares(2, 1).total()));
    assertThat(text(Map.of("y", output(morris)), Map.of()))
        .containsSubsequence("mu_star", "x1", "x0")
        .doesNotContain("total");
  }

  @Test
  void otherMeasuresStandBesideTheSobolIndices() {
    Indices sobol = shares(2, 0.2);
    Indices both =
        new Indices(
            sobol.first(),
            sobol.total(),
            List.of(),
            Map.of(),
            Map.of("pawn", shares(2, 0.6).total()));
    assertThat(text(Map.of("y", output(both)), Map.of()))
        .containsPattern("input +first +total +pawn")
        .containsPattern("x0 +0.20 \\+/- 0.05 +0.20 \\+/- 0.05 +0.60");
  }

  @Test
  void manyOutputsAndASeriesFitOnAFewScreens() {
    Map<String, OutputResult> outputs = new LinkedHashMap<>();
    Indices indices = shares(3, 0.2);
    IntStream.range(0, 300).forEach(k -> outputs.put("y" + k, output(indices)));
    Result.Series series =
        new Result.Series(
            List.copyOf(outputs.keySet()).subList(200, 300), indices.first(), indices.total());
    String text = text(outputs, Map.of("u", series));
    assertThat(text)
        .containsSubsequence(
            "y29 ",
            "and 170 more outputs",
            "u, a series of 100 values",
            "\n  1 ",
            "\n  100 ",
            "whole series");
    assertThat(text.lines()).hasSizeLessThan(70).allMatch(line -> line.length() <= 80);
  }

  private static Indices shares(int inputs, double least) {
    Map<String, Estimate> shares = new LinkedHashMap<>();
    IntStream.range(0, inputs)
        .forEach(i -> shares.put("x" + i, Estimate.around(least + i / 200.0, 0.05)));
    return new Indices(shares, shares, List.of(), Map.of(), Map.of());
  }

  private static OutputResult output(Indices indices) {
    return new OutputResult(
        METHODS,
        Estimate.around(1, 0.1),
        Estimate.around(4, 0.1),
        Double.NaN,
        List.of(),
        Optional.empty(),
        indices,
        Data.EMPTY);
  }

  private static String text(Map<String, OutputResult> outputs, Map<String, Result.Series> series) {
    Result result =
        new Result("", 1, 0.95, 0, new Result.Runs(100, 0, 0), outputs, series, List.of());
    Study study = Study.builder().input("x0", new Distribution.Uniform(0, 1)).build();
    RunSample none = new RunSample(Map.of(), Map.of());
    return AnswerText.of(
        new Terminal(false, 80),
        new Plain(study, result, Map.of(), List.of(), none, none, Map.of(), Optional.empty(), ""),
        false);
  }

  private record Plain(
      Study study,
      Result result,
      Map<String, Long> approximationRuns,
      List<UsedProvider> providers,
      RunSample runs,
      RunSample failedRuns,
      Map<String, Diagnostics> diagnostics,
      Optional<Data> surrogate,
      String command)
      implements Answer {}
}

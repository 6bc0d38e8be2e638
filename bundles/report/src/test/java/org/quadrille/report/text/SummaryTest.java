package org.quadrille.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.method.Finding;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Label;
import org.quadrille.api.text.Names;

class SummaryTest {
  private static final Estimate UNKNOWN = new Estimate(0.9, 0, 1);

  private final Fixture answer = new Fixture();

  @Test
  void aPlainAnswerGivesTheMeanTheSpreadAndTheInputsWithTheirLabels() {
    answer
        .study
        .outputLabel("y", Label.of("Stress {}", "MPa"))
        .inputLabel("a", Label.of("Load", "kN"));
    assertThat(answer.lead().lines())
        .containsExactly(
            "The mean of Stress {} (`y`) is 1.50 ± 0.03 MPa.",
            "Its standard deviation is 2 MPa, and 90% of its values lie between -1.8 and 4.8 MPa.",
            "Load (`a`) matters most: with its interactions, it causes 80% of the variance. Next is `b` with 30%.",
            "`c` can be fixed: it causes at most 0.1% of the variance.");
  }

  @Test
  void aLimitThatWasAskedForComesFirst() {
    answer.exceedance =
        Optional.of(new OutputResult.Exceedance(9, new Estimate(8e-4, 7.2e-4, 9.1e-4)));
    assertThat(answer.lead())
        .startsWith("The probability that `y` is above 9 is 8.0e-4 [7.2e-4, 9.1e-4].");
  }

  @Test
  void aQuantileThatIsAGuessStaysOutOfTheWords() {
    answer.quantiles =
        List.of(
            Fixture.quantile(0.001, -7.77, Double.NaN),
            Fixture.quantile(0.5, 1.4, 0.1),
            Fixture.quantile(0.999, 8.88, Double.NaN));
    answer.warnOfOutput("thin-tail", "too far out");
    assertThat(answer.lead()).contains("its median is 1.4").doesNotContain("8.8", "7.7");
    assertThat(ShownOutput.of(answer, "y").quantities("sd", 9))
        .containsEntry("99.9% quantile", "8.88 (a guess)");
  }

  @Test
  void aHeavyTailLeadsWithTheMedianAndEarnsNoPraise() {
    answer.mean = Estimate.withoutInterval(6.51084);
    answer.variance = Estimate.withoutInterval(1588.99);
    answer.first = Fixture.byInput(UNKNOWN, UNKNOWN, UNKNOWN);
    answer.total = answer.first;
    answer.warnOfOutput("heavy-tail", "a heavy tail");
    assertThat(answer.lead())
        .startsWith("The median of `y` is 1.40 ± 0.10.")
        .doesNotContain("6.5", "39.", "matters most", "fixed");
    assertThat(ShownOutput.of(answer, "y").quantities("sd", 9))
        .containsEntry("mean", "6.51 (a guess)")
        .containsEntry("variance", "may be infinite");
    assertThat(ShownIndices.of(answer, "y").shares()).isEmpty();
    assertThat(Phrases.method(answer, "y")).contains("0.9999").doesNotContain("excellent");
  }

  @Test
  void anUnseenValueLeavesItsInputOpen() {
    answer.total =
        Fixture.byInput(
            Estimate.around(0.8, 0.001), Estimate.around(0.2, 0.001), new Estimate(0, 0, 1));
    answer.undecided.add("c");
    answer.warnOfOutput("unseen-value", "no run has `c` at pine");
    assertThat(answer.lead())
        .startsWith("Leaving out the values that no successful run has, the mean")
        .contains("belongs to `c`. Among the others, `a` seems to matter most")
        .doesNotContain("80%", "fixed");
    assertThat(
            ShownIndices.of(answer, "y")
                .shareTable(new Names(answer.study()), List.of("c"))
                .rows()
                .get(0))
        .endsWith("unknown");
  }

  @Test
  void aPoorFitGivesAnOrderButNoShares() {
    answer.undecided.addAll(answer.total.keySet());
    answer.warnOfOutput("poor-fit", "only 40%");
    assertThat(answer.lead())
        .contains("`a` seems to matter most, then `b`.", "fits poorly")
        .doesNotContain("80%", "`c` can be fixed");
  }

  @Test
  void aWideShareIsGivenByItsEndsAndNoneIsRoundedToAll() {
    answer.total =
        Fixture.byInput(
            Estimate.around(0.998, 0.001), new Estimate(0.2, 0.085, 0.41), Estimate.exact(0));
    assertThat(answer.lead()).contains("over 99% of the variance", "`b` with 8% to 41%");
  }

  @Test
  void theWordsNameThePopulation() {
    answer.runsFailed = true;
    assertThat(answer.lead()).startsWith("Over the runs that worked, the mean");
    answer.coversFailedRuns = true;
    assertThat(answer.lead())
        .startsWith("With the surrogate standing in where runs failed, the mean");
    answer.details =
        Data.EMPTY.with(
            "noise",
            Data.EMPTY
                .with("share", Estimate.around(0.56, 0.03))
                .with("sd", Estimate.around(1.5, 0.1)));
    assertThat(answer.lead())
        .contains(
            "Noise is 56% of the variance of single runs (53% to 59%)",
            "standard deviation of 1.5");
  }

  @Test
  void theHeadlineAllowsForTheMeasurements() {
    answer.details =
        Data.EMPTY.with("measurements", Map.of("mean", Estimate.around(1.5, 0.7), "extend", "b"));
    assertThat(answer.lead()).contains("The mean of `y` is 1.5 ± 0.7.");
  }

  @Test
  void aCorrelatedInputIsRankedByItsShapleyEffectAndNeverFixed() {
    correlate("a", "b");
    assertThat(answer.lead())
        .containsSubsequence(
            "`a` matters most",
            "Shapley effect, is 60%",
            "`a` brings 20% by itself, and explains 99% with what it shares",
            "`b` brings next to nothing by itself",
            "\n`c` can be fixed");
    assertThat(ShownIndices.of(answer, "y").shares().keySet())
        .containsExactly("Shapley", "with shared", "by itself");
    correlate("c");
    assertThat(answer.lead())
        .contains("`b` and `c` each bring next to nothing")
        .doesNotContain("can be fixed", "uncertain");
  }

  @Test
  void dependentColumnsUndermineOnlyIndicesThatIgnoreThem() {
    Warning note = new Warning("dependent-inputs", "`a` and `b` depend on each other");
    answer.warnings.add(note.graded(Warning.Gravity.CAUTION, "they depend on each other"));
    assertThat(answer.lead())
        .contains("takes the inputs as independent")
        .doesNotContain("80%", "`c` can be fixed");
    assertThat(Caveats.of(answer)).isPresent();
    answer.warnings.set(0, note);
    correlate("a", "b");
    assertThat(answer.lead()).contains("is 60%", "`c` can be fixed");
    assertThat(Caveats.of(answer)).isEmpty();
  }

  @Test
  void aSeriesIsToldByItsPeakOnItsOwnAxis() {
    answer.study.outputLabel(
        "u", new Label("", "K", Optional.of(new Label.Axis("time", "s", 10, 0.5))));
    series(3, 1, 9, 4);
    assertThat(answer.lead())
        .startsWith("The mean of `u` peaks at 9.0 ± 0.3 K, at time 11 s.")
        .contains("lowest at time 10.5 s, with 1.0 ± 0.3 K", "from time 10 s to time 11.5 s");
    series(1, 1.1, 0.9, 1);
    assertThat(answer.lead()).contains("no clear peak");
  }

  @Test
  void theColumnsThatWereTakenAsInputsAreNamed() {
    assertThat(Summary.of(answer).assumedInputs()).isEmpty();
    answer.warnings.add(new Warning("assumed-inputs", "guessed"));
    assertThat(Summary.of(answer).assumedInputs().orElseThrow().toString())
        .endsWith("`a`, `b` and `c`.");
  }

  private void series(double... means) {
    for (int i = 0; i < means.length; i++) {
      answer.mean = Estimate.around(means[i], 0.3);
      answer.outputs.put("u[" + (i + 1) + "]", answer.output());
    }
    answer.series.put(
        "u", new Result.Series(List.copyOf(answer.outputs.keySet()), answer.first, answer.total));
  }

  private void correlate(String... inputs) {
    answer.dependent.addAll(List.of(inputs));
    answer.undecided.addAll(List.of(inputs));
    answer.first = Fixture.shares(0.99, 0.8, 0);
    answer.total = Fixture.shares(0.2, 0, 0);
    answer.measures = Map.of(Indices.SHAPLEY, Fixture.shares(0.6, 0.4, 0));
  }

  @Test
  void aProvidersSummaryMayBeAListOfSentences() {
    Data details =
        Data.EMPTY.with("strategy", Data.EMPTY.with(Finding.SUMMARY, List.of("One.", "Two.")));
    assertThat(Phrases.details(details)).containsExactly("One. Two.");
  }

  @Test
  void whatSetsTheNoiseDoesNotRankTheInputs() {
    answer.first = Map.of();
    answer.total = Map.of();
    answer.measures = Map.of(OutputResult.Noise.KEY, Fixture.shares(0.9, 0.1, 0));
    assertThat(answer.lead()).contains("The mean").doesNotContain("matter");
  }

  @Test
  void theVarianceAndTheQuantilesAllowForFewMeasurements() {
    Data wide =
        Data.EMPTY
            .with("variance", Estimate.around(4, 0.9))
            .with("quantiles", Map.of("0.5", Estimate.around(1.4, 0.7)));
    answer.details = Data.EMPTY.with("measurements", wide);
    assertThat(ShownOutput.of(answer, "y").quantities("sd", 9))
        .containsEntry("variance", "4.0 ± 0.9")
        .containsEntry("median", "1.4 ± 0.7")
        .containsEntry("5% quantile", "-1.80 ± 0.10");
  }

  @Test
  void neverRoundsAFitUp() {
    assertThat(Stream.of(0.8996, 0.99996, 1.0, -0.25).map(Phrases::q2))
        .containsExactly("= 0.89", "= 0.999960", "> 0.999999", "= -0.25");
  }
}

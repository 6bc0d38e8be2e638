package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.method.Finding;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.api.study.Tolerance;

/** Studies of functions on the unit square, with approximations. */
class MultifidelityTest {
  private static final Quadrille QUADRILLE = Quadrille.load();
  private static final RunSettings SETTINGS = RunSettings.defaults().withDiagnostics(false);

  /** The mean is 1/3, and each input's first index 2/5. */
  private static final ToDoubleFunction<double[]> KINK = x -> Math.min(x[0], x[1]);

  private static StudyBuilder square(ToDoubleFunction<double[]> model) {
    Distribution unit = new Distribution.Uniform(0, 1);
    return Study.builder().seed(1).runs(24).input("a", unit).input("b", unit).model("y", model);
  }

  private static Approximation cheap(
      String name, double cost, ToDoubleFunction<double[]> function) {
    return Approximation.of(
        name,
        cost,
        BlockModel.ofPoints(List.of("y"), x -> new double[] {function.applyAsDouble(x)}));
  }

  private static StudyBuilder kink() {
    return square(KINK)
        .approximation(cheap("coarse", 0.04, x -> 5 + 0.7 * KINK.applyAsDouble(x) + 0.3 * x[0]));
  }

  private static StudyBuilder averaged(StudyBuilder study, String sampler) {
    return study.surrogate(Selection.of("none")).sampler(Selection.of(sampler));
  }

  private static Answer answer(StudyBuilder study) {
    return QUADRILLE.answer(study.build(), SETTINGS);
  }

  private static OutputResult output(StudyBuilder study) {
    return answer(study).result().output("y");
  }

  private static List<String> codes(Answer answer) {
    return answer.result().warnings().stream().map(Warning::code).toList();
  }

  private static double cost(Answer answer) {
    Result.Runs runs = answer.result().runs();
    return (double) (runs.used() + runs.failed())
        + answer.study().approximations().stream()
            .mapToDouble(each -> each.cost() * (double) answer.approximationRuns().get(each.name()))
            .sum();
  }

  /**
   * Monte Carlo's variance is 0.0631/100, and with a known covariance and half of the budget on the
   * model, the estimator's is 18 times smaller.
   */
  @Test
  void theLinearEstimatorGainsAsTheoryPromisesAndItsIntervalsCover() {
    List<Estimate> means =
        IntStream.range(0, 100)
            .mapToObj(
                seed -> {
                  StudyBuilder study =
                      averaged(square(x -> Math.pow(x[0], 5)), "random").runs(100).seed(seed);
                  study
                      .approximation(cheap("cube", 0.01, x -> x[0] * x[0] * x[0]))
                      .approximation(cheap("fourth", 0.1, x -> Math.pow(x[0], 4)));
                  Answer answer = answer(study);
                  assertThat(cost(answer)).isBetween(98.8, 100 + 1e-9);
                  return answer.result().output("y").mean();
                })
            .toList();
    double variance =
        means.stream()
            .mapToDouble(mean -> Math.pow(mean.value() - 1.0 / 6, 2))
            .average()
            .orElseThrow();
    assertThat(0.0631 / 100 / variance).isBetween(12.0, 26.0);
    assertThat(means.stream().filter(mean -> mean.covers(1.0 / 6)).count())
        .isGreaterThanOrEqualTo(90);
    assertThat(means.stream().mapToDouble(Estimate::halfWidth).average().orElseThrow())
        .isLessThan(4 * Math.sqrt(variance));
  }

  @Test
  void aBiasedApproximationSharpensTheMeanTheIndicesAndPredictions() {
    Answer answer = QUADRILLE.answer(kink().build(), RunSettings.defaults());
    OutputResult with = answer.result().output("y");
    OutputResult without = output(square(KINK));
    assertThat(with.method().strategy()).isEqualTo("multifidelity");
    assertThat(with.mean().covers(1.0 / 3)).isTrue();
    assertThat(Math.abs(with.mean().value() - 1.0 / 3)).isLessThan(without.mean().halfWidth() / 10);
    Estimate index = with.indices().first().get("a");
    assertThat(index.covers(0.4)).isTrue();
    assertThat(Math.abs(index.value() - 0.4))
        .isLessThan(without.indices().first().get("a").halfWidth() / 10);
    assertThat(
            QUADRILLE.fitted(answer).predict(new double[][] {{0.3, 0.7}, {0.6, 0.4}}).values()[0])
        .containsExactly(new double[] {0.3, 0.4}, within(0.01));
    assertThat(with.details().table("strategy").text(Finding.SUMMARY))
        .contains("of `coarse` (correlation 0.9", "times as large");
    assertThat(answer.diagnostics().get("y").figures())
        .anyMatch(figure -> figure.text("title").contains("approximation"));
  }

  /** A corner of 4.5% lies 4 standard deviations off, in the model or in its approximation. */
  @ParameterizedTest
  @CsvSource({
    "auto, 3, 1, 0",
    "auto, 3, 0, 1",
    "auto, 3, 0, 500",
    "none, 1, 1, 0",
    "none, 1, 0, 500"
  })
  void aDifferenceThatNoRunOfTheModelMetIsInTheInterval(
      String surrogate, long seed, double own, double other) {
    AtomicInteger met = new AtomicInteger();
    ToDoubleFunction<double[]> corner = x -> x[0] - x[1] > 0.7 ? 1 : 0;
    Answer answer =
        answer(
            square(
                    x -> {
                      met.addAndGet((int) corner.applyAsDouble(x));
                      return KINK.applyAsDouble(x) + own * corner.applyAsDouble(x);
                    })
                .seed(seed)
                .runs(20)
                .surrogate(Selection.of(surrogate))
                .approximation(
                    cheap(
                        "coarse",
                        0.1,
                        x -> KINK.applyAsDouble(x) + other * corner.applyAsDouble(x))));
    assertThat(met).as("the model's runs in the corner").hasValue(0);
    Estimate mean = answer.result().output("y").mean();
    assertThat(1.0 / 3 + 0.045 * own).isBetween(mean.low(), mean.high());
    assertThat(mean.halfWidth()).isLessThan(0.15 + 0.25 * other * other / 500);
  }

  @Test
  void aModelThatIsFittedExactlyKeepsItsRuns() {
    Answer answer =
        answer(
            square(x -> x[0] + x[1])
                .runs(64)
                .approximation(
                    cheap("coarse", 0.1, x -> x[0] + x[1] + 0.01 * Math.sin(40 * x[0]))));
    assertThat(codes(answer)).containsExactly("unused-approximation");
    assertThat(answer.result().runs().used()).isBetween(48L, 63L);
  }

  @Test
  void uselessApproximationsAreDroppedAndTheBudgetGoesToTheModel() {
    Answer answer =
        answer(
            square(KINK)
                .runs(64)
                .approximation(cheap("noise", 0.1, x -> Math.sin(1e4 * x[0])))
                .approximation(cheap("flat", 0.01, x -> 1))
                .approximation(cheap("broken", 0.01, x -> Double.NaN))
                .approximation(cheap("slow", 2, KINK)));
    assertThat(answer.result().runs().used()).isEqualTo(62);
    assertThat(answer.approximationRuns()).containsEntry("noise", 14L).containsEntry("slow", 0L);
    assertThat(codes(answer)).filteredOn("unused-approximation"::equals).hasSize(4);
    assertThat(answer.result().output("y").mean()).isEqualTo(output(square(KINK).runs(62)).mean());
  }

  @Test
  void neitherTheThreadsNorTheOrderOfTheApproximationsChangeTheAnswer() {
    Approximation one = cheap("one", 0.1, x -> KINK.applyAsDouble(x) + 0.01 * Math.sin(40 * x[0]));
    Approximation other = cheap("other", 0.02, x -> x[0] * x[1]);
    assertThat(
            QUADRILLE
                .run(
                    square(KINK).approximation(one).approximation(other).build(),
                    SETTINGS.withThreads(1))
                .outputs())
        .isEqualTo(
            QUADRILLE
                .run(
                    square(KINK).approximation(other).approximation(one).build(),
                    SETTINGS.withThreads(3))
                .outputs());
  }

  @Test
  void aToleranceStopsItEarly() {
    Answer answer =
        answer(averaged(kink(), "random").runs(100_000).tolerance(new Tolerance(0.01, 0, 0)));
    Estimate mean = answer.result().output("y").mean();
    assertThat(cost(answer)).isBetween(100.0, 1500.0);
    assertThat(mean.covers(1.0 / 3)).isTrue();
    assertThat(mean.halfWidth()).isLessThanOrEqualTo(0.01);
  }

  /** The least of two standard normal variables has the mean −√((1 − ρ)/π). */
  @Test
  void correlatedInputsGetShapleyEffects() {
    Distribution normal = new Distribution.Normal(0, 1);
    OutputResult output =
        output(
            kink()
                .replaceInput("a", normal)
                .replaceInput("b", normal)
                .correlation(Correlation.of(new Correlation.Pair("a", "b", 0.5))));
    assertThat(output.mean().covers(-Math.sqrt(0.5 / Math.PI))).isTrue();
    assertThat(output.mean().value()).isCloseTo(-Math.sqrt(0.5 / Math.PI), within(0.01));
    assertThat(output.indices().measures().get("shapley").get("a").value())
        .isCloseTo(0.5, within(0.02));
  }

  @Test
  void failedRunsOfEitherModelAndSeveralOutputsLeaveTrueIntervals() {
    List<String> names = List.of("y", "flat", "z");
    Function<Integer, BlockModel> failing =
        salt ->
            BlockModel.ofPoints(
                names,
                x ->
                    new double[] {
                      (long) (salt * x[0]) % 10 == 0 ? Double.NaN : KINK.applyAsDouble(x),
                      2,
                      Math.abs(x[0] - x[1])
                    });
    for (String surrogate : List.of("auto", "none")) {
      Answer answer =
          answer(
              square(KINK)
                  .runs(surrogate.equals("none") ? 400 : 32)
                  .model(failing.apply(99_991))
                  .surrogate(Selection.of(surrogate))
                  .approximation(Approximation.of("coarse", 0.05, failing.apply(777_777))));
      assertThat(answer.result().warnings())
          .anyMatch(
              warning -> warning.message().matches("the approximation `coarse`: \\d+ of its.*"));
      assertThat(answer.result().runs().failed()).isPositive();
      assertThat(answer.result().output("flat").mean().value()).isEqualTo(2);
      assertThat(answer.result().output("flat").variance().high()).isZero();
      for (String name : List.of("y", "z")) {
        assertThat(answer.result().output(name).mean().covers(1.0 / 3))
            .as(surrogate + " " + name)
            .isTrue();
        assertThat(answer.result().output(name).method().strategy()).isEqualTo("multifidelity");
      }
    }
  }

  @Test
  void theLeastBudgetThatItNamesWorks() {
    for (int runs : new int[] {1, 6}) {
      assertThatThrownBy(() -> answer(kink().runs(runs)))
          .isInstanceOf(InvalidStudyException.class)
          .hasMessageContaining("at least 7 here");
    }
    assertThat(output(kink().runs(7)).mean().hasInterval()).isTrue();
  }

  @Test
  void whatDoesNotComposeIsRefusedOrSaysSo() {
    assertThatThrownBy(() -> answer(kink().sampler(Selection.of("latin-hypercube"))))
        .hasMessageContaining("can grow in stages");
    assertThatThrownBy(() -> answer(kink().sensitivity(Selection.of("pick-freeze"))))
        .hasMessageContaining("pattern of its own");
    Answer plain = answer(averaged(kink(), "sobol").strategy(Selection.of("plain")));
    assertThat(codes(plain)).contains("unused-approximation");
    assertThat(plain.result().runs().used()).isEqualTo(24);
  }
}

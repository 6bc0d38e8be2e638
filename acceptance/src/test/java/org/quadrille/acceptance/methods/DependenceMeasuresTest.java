package org.quadrille.acceptance.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quadrille.api.Quadrille;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** The analysers {@code delta}, {@code pawn} and {@code hsic}, in whole studies. */
class DependenceMeasuresTest {
  private static final Quadrille QUADRILLE = Quadrille.load();
  private static final List<String> MEASURES = List.of("delta", "pawn", "hsic");

  private static StudyBuilder study(Distribution each, ToDoubleFunction<double[]> model) {
    return Study.builder()
        .seed(1)
        .input("a", each)
        .input("b", each)
        .input("c", each)
        .model("y", model)
        .sensitivities(MEASURES.stream().map(Selection::of).toList());
  }

  private static StudyBuilder onRuns(StudyBuilder study) {
    return study.surrogate(Selection.of("none")).sampler(Selection.of("random"));
  }

  private static OutputResult output(StudyBuilder study) {
    return QUADRILLE.run(study.build()).output("y");
  }

  private static Estimate measure(OutputResult output, String measure, String input) {
    return output.indices().measures().get(measure).get(input);
  }

  private static Data details(OutputResult output, String measure) {
    return output
        .details()
        .table(measure.equals("delta") ? "sensitivity" : "sensitivity." + measure);
  }

  /** The references are by direct integration; see benchmarks/dependence.py. */
  @Test
  void ishigamisMeasuresComeFromTheSurrogateOf256Runs() {
    OutputResult output =
        output(
            study(
                new Distribution.Uniform(-Math.PI, Math.PI),
                x ->
                    Math.sin(x[0]) * (1 + 0.1 * Math.pow(x[2], 4))
                        + 7 * Math.pow(Math.sin(x[1]), 2)));
    Map.of("delta", List.of(0.257, 0.424, 0.203), "pawn", List.of(0.238, 0.392, 0.081))
        .forEach(
            (measure, truth) -> {
              assertThat(details(output, measure).text("source")).isEqualTo("surrogate");
              for (int j = 0; j < 3; j++) {
                Estimate found = measure(output, measure, "abc".substring(j, j + 1));
                assertThat(found.value()).isCloseTo(truth.get(j), within(0.012));
                assertThat(found.covers(truth.get(j))).isTrue();
              }
            });
  }

  @Test
  void anIdleInputPassesItsLevelAsRarelyAsIsPromised() {
    List<OutputResult> outputs =
        IntStream.range(0, 200)
            .mapToObj(
                seed ->
                    output(
                        onRuns(study(new Distribution.Normal(0, 1), x -> x[0] + x[1] * x[1]))
                            .seed(seed)))
            .toList();
    for (String measure : MEASURES) {
      ToLongFunction<String> above =
          input ->
              outputs.stream()
                  .filter(
                      own ->
                          measure(own, measure, input).value()
                              > details(own, measure).number("idle_level"))
                  .count();
      assertThat(above.applyAsLong("c")).as(measure).isBetween(2L, 18L);
      assertThat(above.applyAsLong("a")).as(measure).isEqualTo(200);
      assertThat(outputs.stream().filter(own -> measure(own, measure, "c").covers(0)).count())
          .as(measure)
          .isGreaterThan(180);
    }
  }

  /** A surrogate wiggles where the model is flat, and ranks would take that for an effect. */
  @Test
  void aFlatRegionDoesNotMisleadTheSurrogate() {
    StudyBuilder study =
        study(new Distribution.Uniform(0, 1), x -> Math.max(0, x[0] + 0.5 * x[1] - 0.7));
    OutputResult fitted = output(study.runs(128));
    OutputResult truth = output(onRuns(study).runs(300_000));
    assertThat(details(truth, "delta").integer("points")).isEqualTo(300_000);
    assertThat(details(fitted, "delta").text("source")).isEqualTo("surrogate");
    for (String measure : MEASURES) {
      for (String input : List.of("a", "b", "c")) {
        assertThat(measure(fitted, measure, input).value())
            .as(measure + " of " + input)
            .isCloseTo(measure(truth, measure, input).value(), within(0.03));
      }
    }
  }

  @Test
  void dependentAndNamedInputsAndFailedRunsAreRead() {
    OutputResult output =
        output(
            onRuns(
                    study(
                        new Distribution.Normal(0, 1),
                        x -> x[1] > 2 ? Double.NaN : x[0] + (x[3] == 1 ? 3 : 0)))
                .input(
                    "kind", Distribution.categories(List.of("p", "q", "r"), List.of(1.0, 1.0, 1.0)))
                .correlation(Correlation.of(new Correlation.Pair("a", "b", 0.8)))
                .runs(4000));
    for (String measure : MEASURES) {
      double idle = details(output, measure).number("idle_level");
      assertThat(Stream.of("a", "b", "kind"))
          .allMatch(input -> measure(output, measure, input).low() > idle);
      assertThat(measure(output, measure, "c").covers(0)).isTrue();
    }
  }

  @Test
  void aModelThatNoSurrogateFitsIsReadFromItsRunsAndTooFewAreSaidToBe() {
    StudyBuilder study = study(new Distribution.Uniform(0, 1), x -> x[0] * Math.sin(1e4 * x[1]));
    OutputResult output = output(study.runs(200));
    assertThat(details(output, "hsic").text("source")).isEqualTo("runs");
    assertThat(measure(output, "hsic", "a").low()).isPositive();
    assertThat(QUADRILLE.run(onRuns(study).runs(12).build()).warnings())
        .extracting(Warning::code)
        .contains("no-indices");
  }
}

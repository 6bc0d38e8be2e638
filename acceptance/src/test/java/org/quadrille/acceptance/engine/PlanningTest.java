package org.quadrille.acceptance.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quadrille.acceptance.engine.Studies.QUADRILLE;
import static org.quadrille.acceptance.engine.Studies.linear;
import static org.quadrille.acceptance.engine.Studies.plain;
import static org.quadrille.acceptance.engine.Studies.run;
import static org.quadrille.acceptance.engine.Studies.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

class PlanningTest {
  @Test
  void keysThatAreLeftOutSuitThoseGiven() {
    assertThat(methods(linear()))
        .isEqualTo(new OutputResult.Methods("sobol", "pce", "surrogate", "surrogate"));
    assertThat(methods(linear().surrogate(Selection.of("none"))))
        .isEqualTo(new OutputResult.Methods("sobol", "none", "plain", "none"));
    assertThat(methods(linear().strategy(Selection.of("plain"))))
        .isEqualTo(new OutputResult.Methods("sobol", "pce", "plain", "surrogate"));
    assertThat(methods(linear().sensitivity(Selection.of("pick-freeze"))))
        .isEqualTo(new OutputResult.Methods("sobol", "none", "plain", "pick-freeze"));
    assertThat(
            methods(square(x -> 1 / (1 + x[0] + x[1])).strategy(Selection.of("combined")))
                .surrogate())
        .isEqualTo("bernstein");
  }

  @Test
  void methodsThatDoNotComposeAreRefusedBeforeARun() {
    AtomicInteger runs = new AtomicInteger();
    assertThatThrownBy(
            () ->
                run(
                    square(x -> runs.incrementAndGet())
                        .surrogate(Selection.of("none"))
                        .strategy(Selection.of("additive"))))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("`additive` needs a surrogate with a known mean")
        .hasMessageContaining("`pce`");
    assertThatThrownBy(() -> run(square(x -> runs.incrementAndGet()).limit("z", 1)))
        .hasMessageContaining("`z`, which is not one of the model's outputs");
    assertThat(runs).hasValue(0);
  }

  @Test
  void aLargerBudgetStartsWithASmallerOnesPoints() {

    List<Double> previous = List.of();
    for (int budget : new int[] {9, 300, 5000, 20_001, 70_000}) {
      List<Double> points = new ArrayList<>();
      try (Plan planned = QUADRILLE.plan(linear().runs(budget).build(), RunSettings.defaults())) {
        planned.points(runs -> Arrays.stream(runs.inputs()[1]).forEach(points::add));
      }
      assertThat(points).hasSize(budget);
      assertThat(points.subList(0, previous.size())).isEqualTo(previous);
      previous = points;
    }
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    ToDoubleFunction<double[]> model = x -> Math.exp(x[0] * x[1]);
    for (StudyBuilder study :
        List.of(
            square(model).runs(64),
            plain(square(model), "sobol").runs(100_003),
            square(model).runs(64).strategy(Selection.of("additive")))) {
      assertThat(QUADRILLE.run(study.build(), RunSettings.defaults().withThreads(3)).outputs())
          .isEqualTo(run(study).outputs());
    }
  }

  @Test
  void constantsKeepTheirPlaceAmongTheIndices() {
    OutputResult y =
        run(Study.builder()
                .seed(1)
                .runs(32)
                .input("a", new Distribution.Constant(2))
                .input("b", new Distribution.Uniform(0, 1))
                .group("fixed", List.of("a"))
                .group("both", List.of("a", "b"))
                .model("y", x -> x[0] * x[1]))
            .output("y");
    assertThat(y.indices().total().keySet()).containsExactly("a", "b");
    assertThat(y.indices().total().get("a")).isEqualTo(Estimate.exact(0));
    assertThat(y.indices().groups().get("fixed").total()).isEqualTo(Estimate.exact(0));
    assertThat(y.indices().groups().get("both").closed().value()).isCloseTo(1, within(1e-6));
  }

  private static OutputResult.Methods methods(StudyBuilder study) {
    return run(study.runs(64)).output("y").method();
  }
}

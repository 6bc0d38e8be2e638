package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/**
 * What every {@link AdaptiveMethod} promises. These tests run whole studies, so the test's class
 * path needs {@code quadrille-library}.
 */
@ConsumerType
public abstract class AdaptiveMethodContract extends ProviderContract<AdaptiveMethod> {
  /** For subclasses. */
  protected AdaptiveMethodContract() {}

  /** The service that runs the trial studies, to which {@link #provider()} is added. */
  protected Quadrille quadrille() {
    return Quadrille.load();
  }

  /** The surrogate of the trial studies. A method that leaves the mean to the engine needs one. */
  protected Selection surrogate() {
    return Selection.of("none");
  }

  @Override
  protected int repeats() {
    return 100;
  }

  /** It chooses the runs, among values that the inputs can take, and spends no more than it has. */
  @Test
  public void staysInsideTheInputsAndTheBudget() {
    try (Plan plan =
        quadrille().with(provider()).plan(study(1, TrialModel::at), RunSettings.defaults())) {
      assertThat(plan.isAdaptive()).as("the engine lets it choose the runs").isTrue();
    }
    List<List<Double>> points = points(1, 1);
    assertThat(points).as("the runs").hasSizeBetween(1, budget());
    assertThat(points)
        .allMatch(
            point ->
                IntStream.range(0, TrialModel.DIMENSION)
                    .mapToDouble(j -> TrialModel.unit(j, point.get(j)))
                    .allMatch(u -> u >= 0 && u <= 1),
            "lie within the inputs' ranges");
  }

  /** Its runs depend on the seed and on nothing else, or a killed study could not resume. */
  @Test
  public void asksForTheSameRunsAgain() {
    List<List<Double>> points = points(1, 1);
    assertThat(points(1, 3)).as("the runs of the same seed, on three threads").isEqualTo(points);
    assertThat(points(2, 1)).as("the runs of another seed").isNotEqualTo(points);
  }

  /** Runs that fail here and there leave it an answer. */
  @Test
  public void goesOnAfterFailedRuns() {
    Result result =
        quadrille()
            .with(provider())
            .run(
                study(
                    1,
                    x ->
                        Math.floorMod((long) (1e6 * x[2]), 10) == 0
                            ? Double.NaN
                            : TrialModel.at(x)));
    assertThat(result.runs().failed()).as("the failed runs").isPositive();
    assertThat(result.output("y").mean().value())
        .as("the mean")
        .isCloseTo(TrialModel.MEAN, within(allowedError()));
  }

  /**
   * Its choice of runs does not mislead the mean's interval, which is no wider than random runs'.
   */
  @Test
  public void intervalsCover() {
    Quadrille quadrille = quadrille().with(provider());
    Trials trials =
        Trials.of(
            "the mean",
            TrialModel.MEAN,
            repeats(),
            seed -> quadrille.run(study(seed, TrialModel::at)).output("y").mean());
    trials.assertCoverage(leastCoverage());
    trials.assertHalfWidthAtMost(allowedError());
  }

  /** Three standard errors of a plain average. */
  private double allowedError() {
    return 3 * TrialModel.SD / Math.sqrt(budget());
  }

  private List<List<Double>> points(long seed, int threads) {
    List<List<Double>> points = new ArrayList<>();
    RunSettings settings = RunSettings.defaults().withThreads(threads).withDiagnostics(false);
    try (Plan plan = quadrille().with(provider()).plan(study(seed, TrialModel::at), settings)) {
      plan.run(
          runs -> {
            for (int run : IntStream.range(0, runs.size()).toArray()) {
              points.add(Arrays.stream(runs.inputs()).map(column -> column[run]).toList());
            }
          });
    }
    return points;
  }

  private Study study(long seed, ToDoubleFunction<double[]> model) {
    StudyBuilder study = TrialModel.study(model).surrogate(surrogate()).runs(budget()).seed(seed);
    return (provider() instanceof Sampler
            ? study.sampler(selection())
            : study.strategy(selection()))
        .build();
  }
}

package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.Quadrille;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.experiment.ReliabilityMethod;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.result.Failure;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Correlation;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;

/**
 * What every {@link ReliabilityMethod} promises. These tests run whole studies, so the test's class
 * path needs {@code quadrille-library}.
 */
@ConsumerType
public abstract class ReliabilityMethodContract extends ProviderContract<ReliabilityMethod> {
  /** The probability that a standard normal variable passes 3.5. */
  private static final double PROBABILITY = 2.326290790e-4;

  /**
   * The logarithm of load over strength is normal, and this is 3.5 standard deviations above its
   * mean.
   */
  private static final double LIMIT = Math.exp(-1 + 3.5 * Math.sqrt(0.09 + 0.16 - 2 * 0.5 * 0.12));

  /** For subclasses. */
  protected ReliabilityMethodContract() {}

  /** The service that runs the trial studies, to which {@link #provider()} is added. */
  protected Quadrille quadrille() {
    return Quadrille.load();
  }

  /** Whether it gives intervals. One that does not must warn with {@code no-interval}. */
  protected boolean givesIntervals() {
    return true;
  }

  @Override
  protected int repeats() {
    return 50;
  }

  /** With correlated inputs it finds the probability and the design point, within its budget. */
  @Test
  public void findsTheProbabilityAndItsCause() {
    Answer answer = answer(1, 1);
    Failure failure = answer.failure().orElseThrow().value();
    assertThat(answer.result().runs().used()).as("the runs").isBetween(1L, (long) budget());
    assertThat(failure.probability().value())
        .as("the probability")
        .isBetween(PROBABILITY / 2, PROBABILITY * 2);
    assertThat(failure.beta().value()).as("beta").isCloseTo(3.5, within(0.2));
    assertThat(failure.designPoints().stream().mapToDouble(Failure.DesignPoint::share).sum())
        .as("the design points' shares")
        .isCloseTo(1, within(1e-9));
    Map<String, Double> point = failure.designPoints().get(0).inputs();
    assertThat(point.getOrDefault("load", 0.0) / point.getOrDefault("strength", 0.0))
        .as("the output at the design point")
        .isCloseTo(LIMIT, withinPercentage(15));
    assertThat(failure.importance().values().stream().mapToDouble(share -> share).sum())
        .as("the inputs' importance")
        .isCloseTo(1, within(1e-9));
    assertThat(failure.importance().getOrDefault("idle", 1.0))
        .as("the importance of an idle input")
        .isLessThan(0.05);
  }

  /** Its answer depends on the seed and on nothing else, or a killed study could not resume. */
  @Test
  public void answersTheSameOnAnyNumberOfThreads() {
    assertThat(failure(1, 3)).isEqualTo(failure(1, 1));
  }

  /**
   * Its intervals hold the truth and span less than a factor of 10, or it says that it has none.
   */
  @Test
  public void intervalsCover() {
    if (!givesIntervals()) {
      assertThat(answer(1, 1).result().warnings())
          .extracting(Warning::code)
          .contains("no-interval");
      return;
    }
    Trials trials =
        Trials.of(
            "the probability", PROBABILITY, repeats(), seed -> failure(seed, 1).probability());
    trials.assertCoverage(leastCoverage());
    trials.assertHalfWidthAtMost(1.4 * PROBABILITY);
  }

  /**
   * A model that breaks down before it reaches the limit is not called safe. This is asked of the
   * method's own finding, before Quadrille widens it.
   */
  @Test
  public void neverTakesRunsWithoutANumberAsSafe() {
    Watched method = new Watched(provider(), new ArrayList<>());
    Answer answer = answer(method, 1, 1, x -> ratio(x) > 0.9 * LIMIT ? Double.NaN : ratio(x));
    Experiment last = method.started.get(method.started.size() - 1);
    assertThat(last.conclude().failure().orElseThrow().value().verdict(PROBABILITY / 2))
        .isNotEqualTo(Failure.Verdict.MET);
    assertThat(answer.result().warnings()).extracting(Warning::code).contains("failed-runs");
  }

  private record Watched(ReliabilityMethod method, List<Experiment> started)
      implements ReliabilityMethod {
    @Override
    public Descriptor descriptor() {
      return method.descriptor();
    }

    @Override
    public Experiment start(ExperimentContext context) {
      Experiment experiment = method.start(context);
      started.add(experiment);
      return experiment;
    }
  }

  private Answer answer(long seed, int threads) {
    return answer(provider(), seed, threads, ReliabilityMethodContract::ratio);
  }

  private Failure failure(long seed, int threads) {
    return answer(seed, threads).failure().orElseThrow().value();
  }

  private Answer answer(
      ReliabilityMethod tried, long seed, int threads, ToDoubleFunction<double[]> model) {
    Study study =
        Study.builder()
            .input("load", new Distribution.LogNormal(0, 0.4))
            .input("strength", new Distribution.LogNormal(1, 0.3))
            .input("idle", new Distribution.Normal(0, 1))
            // Kendall's tau of 1/3 gives the logarithms the correlation 1/2.
            .correlation(
                new Correlation(
                    List.of(new Correlation.Pair("load", "strength", 1.0 / 3)),
                    Correlation.Measure.KENDALL,
                    Selection.of("gaussian")))
            .model("ratio", model)
            .failure(FailureCriterion.above("ratio", LIMIT))
            .reliability(selection())
            .surrogate(Selection.of("none"))
            .runs(budget())
            .seed(seed)
            .build();
    return quadrille().with(tried).answer(study, RunSettings.defaults().withThreads(threads));
  }

  private static double ratio(double[] point) {
    return point[0] / point[1];
  }
}

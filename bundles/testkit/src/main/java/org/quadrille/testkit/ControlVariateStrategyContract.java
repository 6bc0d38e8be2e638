package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Capability;
import org.quadrille.api.method.ControlVariateStrategy;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Estimate;

/**
 * What every {@link ControlVariateStrategy} promises. It is tried with a surrogate that offers just
 * what it needs, and with one that offers everything.
 */
@ConsumerType
public abstract class ControlVariateStrategyContract
    extends ProviderContract<ControlVariateStrategy> {
  /** For subclasses. */
  protected ControlVariateStrategyContract() {}

  /** The mean is unbiased, or so nearly that its own error hides the bias. */
  @Test
  public void meanIsUnbiased() {
    for (Set<Capability> offered : offers()) {
      means(offered, 1).assertUnbiased(0);
    }
  }

  /** Its intervals cover, and are at most twice as wide as they need be. */
  @Test
  public void intervalsCover() {
    for (Set<Capability> offered : offers()) {
      Trials trials = means(offered, 1);
      trials.assertCoverage(leastCoverage());
      trials.assertHalfWidthAtMost(4 * trials.rootMeanSquareError());
    }
  }

  /** Runs of one unit are not independent: here each unit is one point four times over. */
  @Test
  public void intervalsFollowTheLayout() {
    means(provider().needs(), 4).assertCoverage(leastCoverage());
  }

  /** An average over points that are not random has no interval. */
  @Test
  public void claimsNoIntervalWithoutRandomness() {
    Layout layout = Layout.deterministic(1);
    if (provider().averages(provider().needs()) && accepts(layout, budget())) {
      TrialRuns runs =
          new TrialRuns(layout, TrialModel.randomInputs(budget(), 1), provider().needs(), 1);
      Estimate mean = runs.feedAtOnce(start(runs, 1)).value();
      assertThat(mean).matches(Estimate::isDefined, "is defined");
      assertThat(mean).matches(estimate -> !estimate.hasInterval(), "has no interval");
    }
  }

  /** Neither the blocks' sizes, nor an empty block, nor an early reading changes the answer. */
  @Test
  public void answerDoesNotDependOnTheBlocks() {
    for (Set<Capability> offered : offers()) {
      TrialRuns runs = runs(offered, 1, 1);
      Estimate whole = runs.feedAtOnce(start(runs, 1)).value();
      Accumulator<Estimate> accumulator = start(runs, 1);
      accumulator.add(runs.block(0, 0));
      accumulator.estimate();
      Estimate parts = runs.feedInParts(accumulator).value();
      assertThat(parts.value()).isCloseTo(whole.value(), within(1e-9));
      assertThat(parts.halfWidth()).isCloseTo(whole.halfWidth(), within(1e-9));
    }
  }

  private List<Set<Capability>> offers() {
    return List.of(provider().needs(), EnumSet.allOf(Capability.class));
  }

  private boolean accepts(Layout layout, long runs) {
    try {
      provider().check(setup(runs, 1), layout, runs);
      return true;
    } catch (InvalidStudyException refusal) {
      return false;
    }
  }

  private Trials means(Set<Capability> offered, int copies) {
    long size = (long) budget() * copies;
    provider().check(setup(size, 1), Layout.independent(copies), size);
    return Trials.of(
        "the mean with a surrogate that offers " + offered,
        TrialModel.MEAN,
        repeats(),
        seed -> {
          TrialRuns runs = runs(offered, copies, seed);
          return runs.feedAtOnce(start(runs, seed)).value();
        });
  }

  private TrialRuns runs(Set<Capability> offered, int copies, long seed) {
    double[][] inputs =
        Arrays.stream(TrialModel.randomInputs(budget(), seed))
            .map(
                column ->
                    IntStream.range(0, budget() * copies)
                        .mapToDouble(i -> column[i / copies])
                        .toArray())
            .toArray(double[][]::new);
    return new TrialRuns(Layout.independent(copies), inputs, offered, seed);
  }

  private Accumulator<Estimate> start(TrialRuns runs, long seed) {
    return provider().start(setup(runs.runs(), seed), runs);
  }
}

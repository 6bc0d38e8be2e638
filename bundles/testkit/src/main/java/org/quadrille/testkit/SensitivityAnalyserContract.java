package org.quadrille.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Accumulator;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.SensitivityAnalyser;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.method.VarianceShares.Kind;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;

/** What every {@link SensitivityAnalyser} promises, of whichever indices it reports. */
@ConsumerType
public abstract class SensitivityAnalyserContract extends ProviderContract<SensitivityAnalyser> {
  /** For subclasses. */
  protected SensitivityAnalyserContract() {}

  @Override
  protected int budget() {
    return 2048;
  }

  @Override
  protected int repeats() {
    return 100;
  }

  @Override
  protected double leastCoverage() {
    return 0.8;
  }

  /** Its own pattern, if it has one, lies in the open cube and fits the budget, or is refused. */
  @Test
  public void staysInsideTheCubeAndTheBudget() {
    for (int budget : new int[] {1, 7, 97, budget()}) {
      try {
        arrange(budget, 1)
            .ifPresent(
                arranged ->
                    SamplerContract.assertInside(arranged.design(), TrialModel.DIMENSION, budget));
      } catch (InvalidStudyException refusal) {
        assertThat(budget).as(refusal.getMessage()).isLessThan(budget());
      }
    }
  }

  /** It tells the inputs that matter from the one that does not, though a run failed. */
  @Test
  public void findsTheUnusedInputDespiteAFailedRun() {
    Trial trial = trial(1);
    trial.runs().fail(5);
    Indices indices = trial.runs().feedAtOnce(trial.reader().get()).value();
    Map<String, Estimate> ranking = ranking(indices);
    assertThat(ranking).containsKeys("a", "b", "c");
    List<Double> values =
        Stream.of("a", "b", "c")
            .map(name -> Objects.requireNonNull(ranking.get(name)).value())
            .toList();
    assertThat(values).allMatch(Double::isFinite);
    assertThat(Math.abs(values.get(2)))
        .as("the measure of the unused input")
        .isLessThan(Math.min(values.get(0), values.get(1)) / 2);
  }

  /** One seed gives one answer, however the runs come in blocks. */
  @Test
  public void answerDoesNotDependOnTheBlocks() {
    Trial again = trial(1);
    Map<String, Estimate> parts = ranking(again.runs().feedInParts(again.reader().get()).value());
    ranking(indices(1))
        .forEach(
            (input, whole) ->
                assertThat(Objects.requireNonNull(parts.get(input)).value())
                    .isCloseTo(whole.value(), within(1e-9)));
  }

  /** Each Sobol' index that it reports has a bias under 0.02. */
  @Test
  public void indicesAreUnbiased() {
    reported().forEach(trials -> trials.assertUnbiased(0.02));
  }

  /** Each interval of a Sobol' index covers, and is not much wider than the error. */
  @Test
  public void intervalsCover() {
    for (Trials trials : reported()) {
      if (trials.estimates().stream().anyMatch(Estimate::hasInterval)) {
        trials.assertCoverage(leastCoverage());
        trials.assertHalfWidthAtMost(8 * trials.rootMeanSquareError() + 0.02);
      }
    }
  }

  private static Map<String, Estimate> ranking(Indices indices) {
    return Stream.concat(
            Stream.of(indices.total(), indices.first()), indices.measures().values().stream())
        .filter(measure -> !measure.isEmpty())
        .findFirst()
        .orElseThrow(() -> new AssertionError("it reports no index and no measure"));
  }

  private List<Trials> reported() {
    Map<VarianceShares.Share, List<Estimate>> found = new LinkedHashMap<>();
    for (int seed = 0; seed < repeats(); seed++) {
      shares(indices(seed))
          .forEach(
              (share, index) -> found.computeIfAbsent(share, key -> new ArrayList<>()).add(index));
    }
    return found.entrySet().stream()
        .map(
            entry ->
                new Trials(
                    entry.getKey().toString(),
                    TrialModel.index(entry.getKey().kind(), entry.getKey().inputs()),
                    entry.getValue()))
        .toList();
  }

  private static Map<VarianceShares.Share, Estimate> shares(Indices indices) {
    Map<VarianceShares.Share, Estimate> shares = new LinkedHashMap<>();
    indices.first().forEach((input, index) -> shares.put(share(Kind.CLOSED, input), index));
    indices.total().forEach((input, index) -> shares.put(share(Kind.TOTAL, input), index));
    indices
        .second()
        .forEach(
            pair -> shares.put(share(Kind.INTERACTION, pair.one(), pair.other()), pair.index()));
    for (Indices.Group group : indices.groups().values()) {
      shares.put(share(Kind.CLOSED, "a", "c"), group.closed());
      shares.put(share(Kind.TOTAL, "a", "c"), group.total());
    }
    return shares;
  }

  private static VarianceShares.Share share(Kind kind, String... inputs) {
    return new VarianceShares.Share(kind, Arrays.stream(inputs).map(TrialModel::position).toList());
  }

  private Indices indices(long seed) {
    Trial trial = trial(seed);
    return trial.runs().feedAtOnce(trial.reader().get()).value();
  }

  private Optional<SensitivityAnalyser.Arrangement> arrange(int budget, long seed) {
    return provider()
        .arrange(
            setup(budget, seed),
            budget,
            (dimension, size) -> new RandomDesign(dimension, size, seed));
  }

  private Trial trial(long seed) {
    Optional<SensitivityAnalyser.Arrangement> arranged = arrange(budget(), seed);
    Design design =
        arranged
            .map(SensitivityAnalyser.Arrangement::design)
            .orElse(new RandomDesign(TrialModel.DIMENSION, budget(), seed));
    TrialRuns runs =
        new TrialRuns(
            design.layout(),
            TrialModel.inputs(SamplerContract.all(design)),
            provider().needs(),
            seed);
    return new Trial(
        runs,
        arranged
            .map(SensitivityAnalyser.Arrangement::reader)
            .orElse(() -> provider().start(setup(budget(), seed), runs)));
  }

  private record Trial(TrialRuns runs, Supplier<Accumulator<Indices>> reader) {}
}

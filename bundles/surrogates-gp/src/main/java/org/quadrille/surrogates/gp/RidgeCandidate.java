package org.quadrille.surrogates.gp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.method.AutoCandidate.Trial;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;

/** When the surrogate {@code auto} should try a process on a few directions, and take it. */
record RidgeCandidate(Trial trial) {
  /**
   * In runs times squared inputs: one output of 100 inputs and 2,048 runs, or about ten seconds.
   */
  private static final double WORK = 2.6e7;

  /** The kernel's own features cost as much as this many inputs. */
  private static final int FEATURES = 50;

  /** A process is evaluated some hundred thousand times a second. */
  private static final double LATER_RUNS = 4e6;

  private static final double SHARP = 1e-3;

  /**
   * A subspace gives no share to what it leaves out, so it must cut the squared error by this
   * factor.
   */
  private static final double LEAST_GAIN = 2;

  /** An input whose total and first indices differ by less than this acts alone. */
  private static final double INTERACTS = 1e-6;

  static int affordableOutputs(int runs, int inputs, long laterRuns) {
    if (inputs < 2 || runs < 2 * inputs + 16) {
      return 0;
    }
    double fitting = WORK / runs / ((double) inputs * inputs + FEATURES * FEATURES);
    return (int) Math.min(fitting, LATER_RUNS / (laterRuns + 1.0));
  }

  /** The process, if it beats a fit. Most fail in sample, before the expensive validation. */
  Optional<Surrogate> ifBetterThan(Surrogate best) {
    double[] current = trial.outOfSample(best);
    RidgeScreen screen = new RidgeScreen(trial.setup().inputs(), trial.training().inputs());
    if (!screen.admits(best.predictor().orElseThrow(), trial.unexplained(current), rank())) {
      return Optional.empty();
    }
    return fit()
        .filter(own -> trial.prefers(trial.predictions(own), current))
        .filter(own -> trial.prefers(trial.outOfSample(own), current))
        .filter(
            own ->
                LEAST_GAIN * trial.unexplained(trial.outOfSample(own))
                    < trial.unexplained(current));
  }

  /** The process, if it is sharp and has more interacting pairs than an expansion could learn. */
  Optional<Surrogate> ifUnbeatable() {
    return fit()
        .filter(own -> trial.unexplained(trial.predictions(own)) < SHARP)
        .filter(own -> trial.unexplained(trial.outOfSample(own)) < SHARP)
        .filter(
            own ->
                own.varianceShares().map(this::interactingPairs).orElse(0L)
                    > trial.training().size() / 2);
  }

  private Optional<Surrogate> fit() {
    return trial.fit(Map.of("subspace", "auto", "max_rank", rank()));
  }

  /** The most directions. An expansion is as good as a subspace that drops only a few inputs. */
  private int rank() {
    return Math.max(1, Math.min(4, trial.setup().dimension() / 3));
  }

  private long interactingPairs(VarianceShares shares) {
    List<Estimate> first = indices(shares, VarianceShares.Kind.CLOSED);
    List<Estimate> total = indices(shares, VarianceShares.Kind.TOTAL);
    long inputs =
        IntStream.range(0, first.size())
            .filter(j -> Math.abs(total.get(j).value() - first.get(j).value()) > INTERACTS)
            .count();
    return inputs * (inputs - 1) / 2;
  }

  private List<Estimate> indices(VarianceShares shares, VarianceShares.Kind kind) {
    return shares.indices(
        IntStream.range(0, trial.setup().dimension())
            .mapToObj(j -> new VarianceShares.Share(kind, List.of(j)))
            .toList());
  }
}

package org.quadrille.surrogates.network;

import java.util.Map;
import java.util.Optional;
import org.quadrille.api.method.AutoCandidate.Trial;
import org.quadrille.api.method.Surrogate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;

/** When the surrogate {@code auto} should try an ensemble of networks, and take it. */
final class NetworkCandidate {
  /** A fit that misses less of the variance leaves too little to be worth some seconds. */
  static final double GOOD_ENOUGH = 1e-3;

  /** About half a minute of one core: eight outputs of 10 inputs and 256 runs, or four of 1,024. */
  private static final double WORK = 1.2e6;

  /** Past this, the networks' weights far outnumber the runs. */
  private static final int MOST_INPUTS = 24;

  /** As a control, a network must be integrated on many more points than there are runs. */
  private static final int MOST_LATER_RUNS = 1 << 16;

  private NetworkCandidate() {}

  /** A unit has some seven weights more than inputs. */
  static int affordableOutputs(int runs, int inputs, long laterRuns) {
    boolean isWorthIt =
        inputs <= MOST_INPUTS && runs >= 3 * inputs + 16 && laterRuns <= MOST_LATER_RUNS;
    return isWorthIt ? (int) Math.max(1, WORK / (runs / 2.0 + 384) / Math.pow(inputs + 7, 2)) : 0;
  }

  /**
   * The ensemble, if it beats the first fit and does not lose to the best so far. A small one is
   * first tried on a quarter of the runs, at a tenth of the cost, and mostly that decides.
   */
  static Optional<Surrogate> challenge(Trial trial, Surrogate first, Surrogate best) {
    Folds folds = Folds.of(trial.training().units(), 4);
    int[] held = folds.held(0);
    Trial quarter = trial.subset(held);
    Optional<double[]> pilot =
        trial
            .subset(folds.kept(0))
            .fit(Map.of("members", 3, "steps", 80))
            .map(quarter::predictions);
    if (pilot.isEmpty()
        || quarter.prefers(Vectors.pick(trial.outOfSample(best), held), pilot.get())) {
      return Optional.empty();
    }
    boolean hasPilotWon =
        quarter.prefers(pilot.get(), Vectors.pick(trial.outOfSample(first), held));
    return trial
        .fit(Map.of())
        .filter(
            own -> hasPilotWon || trial.prefers(trial.outOfSample(own), trial.outOfSample(best)));
  }
}

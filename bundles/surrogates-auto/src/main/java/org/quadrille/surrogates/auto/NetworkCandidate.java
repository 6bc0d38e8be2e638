package org.quadrille.surrogates.auto;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.quadrille.api.method.Surrogate;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.Folds;
import org.quadrille.numerics.validation.ModelSelection;
import org.quadrille.numerics.validation.OutOfSample;

/** An ensemble of networks, for one output. */
record NetworkCandidate(OutputRuns runs) {
  /** A fit that misses less of the variance leaves too little to be worth some seconds. */
  static final double GOOD_ENOUGH = 1e-3;

  private static final String ID = "network";

  /**
   * The ensemble, if it beats the expansion and does not lose to the best fit so far. A small one
   * is first tried on a quarter of the runs, at a tenth of the cost, and mostly that decides.
   */
  Optional<Surrogate> ifBetterThan(Surrogate expansion, Surrogate best) {
    Folds folds = Folds.of(runs.training().units(), 4);
    OutputRuns held = runs.subset(folds.held(0));
    Function<Surrogate, OutOfSample> onQuarter =
        fit -> held.beside(Vectors.pick(runs.validation(fit).predictions(), folds.held(0)));
    Optional<OutOfSample> pilot =
        runs.subset(folds.kept(0))
            .fit(ID, Map.of("members", 3, "steps", 80))
            .map(held::predictedBy);
    if (pilot.isEmpty() || ModelSelection.prefers(onQuarter.apply(best), pilot.get())) {
      return Optional.empty();
    }
    return runs.fit(ID, Map.of())
        .filter(
            own ->
                ModelSelection.prefers(pilot.get(), onQuarter.apply(expansion))
                    || ModelSelection.prefers(runs.validation(own), runs.validation(best)));
  }
}

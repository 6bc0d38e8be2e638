package org.quadrille.surrogates.auto;

import java.util.Map;
import java.util.Optional;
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
   * The ensemble, if it beats a fit. A small one is first tried on a quarter of the runs, at a
   * tenth of the cost, and mostly that decides.
   */
  Optional<Surrogate> ifBetterThan(Surrogate fit) {
    OutOfSample current = runs.validation(fit);
    Folds folds = Folds.of(runs.training().units(), 4);
    OutputRuns held = runs.subset(folds.held(0));
    OutOfSample toBeat = held.beside(Vectors.pick(current.predictions(), folds.held(0)));
    return runs.subset(folds.kept(0))
        .fit(ID, Map.of("members", 3, "steps", 80))
        .map(held::predictedBy)
        .filter(pilot -> !ModelSelection.prefers(toBeat, pilot))
        .flatMap(
            pilot ->
                runs.fit(ID, Map.of())
                    .filter(
                        own ->
                            ModelSelection.prefers(pilot, toBeat)
                                || ModelSelection.prefers(runs.validation(own), current)));
  }
}

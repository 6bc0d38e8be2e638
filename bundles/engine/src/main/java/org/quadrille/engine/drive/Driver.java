package org.quadrille.engine.drive;

import java.util.function.Function;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.model.Runs;
import org.quadrille.engine.evaluate.Evaluators;
import org.quadrille.engine.plan.Scope;

/** Runs an experiment's batches, and holds it to the budget. */
record Driver(Scope scope, Evaluators evaluators) {
  /** Costs such as 0.1 do not add up exactly. */
  private static final double ROUNDING = 1e-9;

  /** Makes one batch's runs, or refuses a batch that the budget cannot pay for. */
  void run(Batch batch, Function<Runs, Runnable> prepare) {
    scope.workers().checkpoint();
    double cost = (double) batch.size() * evaluators.cost(batch.approximation());
    if (cost > evaluators.remaining() + ROUNDING * (double) scope.study().runs()) {
      throw new IllegalStateException(
          "it asked for " + batch.size() + " runs, which is past the budget");
    }
    evaluators.evaluate(batch, prepare);
  }
}

package org.quadrille.calibration;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.model.Runs;
import org.quadrille.numerics.work.Lazy;

/**
 * Samples a formula itself. Its runs are draws from the prior and the posterior, which `whatif` can
 * go on from.
 */
final class FormulaExperiment implements Experiment {
  private final Problem problem;
  private final FormulaResponse model;
  private final Lazy<Findings> findings;
  private int batches;

  FormulaExperiment(Problem problem, FormulaResponse model) {
    this.problem = problem;
    this.model = model;
    this.findings =
        new Lazy<>(() -> Findings.of(problem, model, List.of(), posterior -> Confirmation.EXACT));
  }

  @Override
  public Optional<Batch> ask() {
    problem.checkAxis();
    double remaining = problem.context().remaining();
    int affordable = (int) (remaining / problem.conditions());
    batches++;
    if (batches == 1) {
      return Problem.batch(problem.runs(problem.spread(0, Math.max(1, affordable / 4))), remaining);
    }
    return batches > 2 || affordable == 0
        ? Optional.empty()
        : Problem.batch(
            problem.runs(List.of(findings.get().posterior().values()).subList(0, affordable)),
            remaining);
  }

  @Override
  public void tell(Runs runs) {
    // The posterior needs no run.
  }

  @Override
  public Conclusion conclude() {
    Findings found = findings.get();
    return CalibrationSection.conclusion(found, Predictions.exact(model, found.posterior()));
  }
}

package org.quadrille.engine.propagate;

import java.util.Optional;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.VarianceShares;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.FitGrade;
import org.quadrille.engine.answer.Correction;
import org.quadrille.engine.answer.FittedOutput;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.answer.Widening;

/**
 * An output's variance: the surrogate's, unless the runs tell it more closely or refute it.
 *
 * @param excess how far a rough surrogate is off, judging by what it has beyond the runs' variance
 */
record VarianceCheck(Estimate variance, double excess) implements Correction {
  /**
   * Holds the two variances against each other.
   *
   * @param learnt the number of runs that the surrogate was fitted on
   */
  static VarianceCheck of(OutputAnalysis analysis, FittedOutput fit, int learnt) {
    Estimate runs = analysis.varianceOfRuns();
    Optional<Estimate> found =
        fit.surrogate()
            .flatMap(Surrogate::varianceShares)
            .map(VarianceShares::variance)
            .filter(Estimate::isDefined);
    if (found.isEmpty() || !runs.hasInterval()) {
      return new VarianceCheck(found.orElse(runs), 0);
    }
    Estimate own = found.get();
    // What a close fit has beyond the runs' variance lies in a tail, and is no artefact.
    if (analysis.range().count() > 2L * learnt && runs.halfWidth() < own.halfWidth()) {
      return new VarianceCheck(runs, 0);
    } else if (!fit.grade().isBelow(FitGrade.VERY_GOOD)
        || (runs.covers(own.value()) && own.halfWidth() < 2 * runs.halfWidth())) {
      return new VarianceCheck(own, 0);
    }
    return new VarianceCheck(
        own.halfWidth() < runs.halfWidth() ? Widening.hull(own, runs) : runs,
        Math.sqrt(Math.max(0, 1 - runs.high() / own.value())));
  }

  /** The excess is the surrogate's own making, and its shares are of that too. */
  @Override
  public void apply(OutputDraft draft) {
    if (excess > 0 && draft.sources().indicesFromSurrogate()) {
      Widening.ofSurrogate(excess).applyToShares(draft);
    }
  }
}

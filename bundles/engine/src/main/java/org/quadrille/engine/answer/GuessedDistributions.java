package org.quadrille.engine.answer;

import java.util.Map;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;

/**
 * Widens a surrogate's intervals, which hold for the distributions that it was given, when those
 * distributions were themselves guessed from the runs. They then also hold the intervals of the
 * plain averages, which need no distribution.
 *
 * @param draws how many independent rows the guess rests on
 * @param refuted whether the rows are known not to follow the guess; the averages are then the
 *     answer
 */
public record GuessedDistributions(Draft averages, int draws, boolean refuted)
    implements Correction {
  @Override
  public void apply(OutputDraft draft) {
    OutputDraft plain = averages.output(draft.name());
    Map<Quantity, Estimate> ofRows = Quantity.all(plain.result());
    draft.change(
        (quantity, fitted) -> {
          if (quantity.isShare()) {
            return fitted;
          }
          Estimate own = ofRows.getOrDefault(quantity, Estimate.UNDEFINED);
          return refuted ? own : Widening.hull(fitted, own);
        });
    if (draft.sources().indicesFromSurrogate()) {
      Widening.ofDistributions(draws, averages.scope().study().confidence()).applyToShares(draft);
    }
    if (refuted) {
      OutputResult.Methods used = draft.result().method();
      String strategy = plain.result().method().strategy();
      draft.relabel(
          new OutputResult.Methods(used.sampler(), used.surrogate(), strategy, used.sensitivity()),
          draft.result().details().without("strategy"));
    }
    // What the averages cannot bound has no interval now, and their warnings say why.
    plain.warnings().stream()
        .filter(own -> !draft.warnings().contains(own))
        .toList()
        .forEach(draft.warnings()::add);
  }
}

package org.quadrille.engine.answer;

import java.util.Map;
import org.quadrille.formats.text.Wording;

/**
 * The inputs with a value that the runs behind an answer never met.
 *
 * @param missed each with that value in words
 */
public record UnseenValues(Map<String, String> missed) implements Correction {
  @Override
  public void apply(OutputDraft draft) {
    if (missed.isEmpty()) {
      return;
    }
    Map.Entry<String, String> first = missed.entrySet().iterator().next();
    draft.warn(
        "unseen-value",
        "no successful run has "
            + Wording.quoted(first.getKey())
            + " at "
            + first.getValue()
            + (missed.size() > 1
                ? ", and others of " + Wording.list(missed.keySet()) + " are missing too"
                : "")
            + ". The answer leaves out what happens there, and cannot say how much "
            + (missed.size() > 1 ? "these inputs matter" : "this input matters")
            + "; add runs at that value, or raise `runs` with the default methods");
    draft.undecided().addAll(missed.keySet());
    draft.change(
        (quantity, estimate) ->
            quantity.kind() == Quantity.Kind.INPUT_SHARE
                    && missed.containsKey(quantity.key().get(1).toString())
                ? Widening.unknown(estimate)
                : estimate);
  }
}

package org.quadrille.report.text;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Text;
import org.quadrille.api.study.Input;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;

/** Which inputs can be fixed at one value, in words. */
final class FixableInputs {
  /** Each input's total index is surely negligible, and together they stay under this. */
  private static final double NEGLIGIBLE_TOGETHER = 0.02;

  private static final int MOST_NAMES = 8;

  private FixableInputs() {}

  /**
   * For some outputs together. An input that adds little variance may still decide another
   * question, so a study that asks one gets no advice.
   */
  static Text of(Answer answer, ShownIndices shown, Collection<String> outputs, String scope) {
    if (!answer.result().sections().isEmpty()
        || !shown.doubt().isEmpty()
        || !shown.ranking().isShare()) {
      return Text.EMPTY;
    }
    // The sum of total indices bounds the total index of their set.
    Map<String, Double> bounds = new LinkedHashMap<>();
    boolean limited = false;
    for (String name : outputs) {
      OutputResult output = answer.result().output(name);
      Map<String, Estimate> total = output.indices().total();
      if (output.variance().value() != 0) {
        if (total.values().stream().noneMatch(Estimate::isDefined)) {
          return Text.EMPTY;
        }
        total.forEach((input, index) -> bounds.merge(input, Math.max(0, index.high()), Math::max));
        limited |= output.exceedance().isPresent();
      }
    }
    for (Input input : answer.study().inputs()) {
      if (!input.varies() || shown.undecided().contains(input.name())) {
        bounds.remove(input.name());
      }
    }
    Set<String> fixed = new HashSet<>();
    double together = 0;
    for (Map.Entry<String, Double> input :
        bounds.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      if (input.getValue() < InputWords.NEGLIGIBLE
          && together + input.getValue() < NEGLIGIBLE_TOGETHER) {
        together += input.getValue();
        fixed.add(input.getKey());
      }
    }
    if (fixed.isEmpty()) {
      return bounds.size() > 1 && shown.undecided().isEmpty()
          ? Text.of("No input is surely small enough to be fixed{}.", scope)
          : Text.EMPTY;
    }
    List<String> inOrder = bounds.keySet().stream().filter(fixed::contains).toList();
    return Text.of(
        "{} can be fixed{}: {} at most {}% of the variance.{}",
        Text.listed(Phrases.inputs(new Names(answer.study()), inOrder), MOST_NAMES, "input"),
        scope,
        fixed.size() > 1 ? "together they cause" : "it causes",
        Digits.number(Math.max(1, Math.ceil(1000 * together)) / 10, 2),
        limited ? " That need not hold for a limit far out in a tail." : "");
  }
}

package org.quadrille.engine.evaluate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Model;
import org.quadrille.api.study.Study;

/** Checks a model's names against the study and the surrogate, before any run. */
public final class OutputNames {
  private static final List<String> KEY = List.of("model", "outputs");

  private OutputNames() {}

  /** Refuses too few, too many or repeated names. */
  public static void check(List<String> outputs) {
    if (outputs.isEmpty() || outputs.size() > Study.MAX_OUTPUTS) {
      throw new InvalidStudyException(
          KEY,
          outputs.isEmpty()
              ? "the model has no output; name at least one"
              : "there are " + outputs.size() + " outputs, past the limit of 10,000");
    }
    Set<String> seen = new HashSet<>();
    for (String output : outputs) {
      if (!seen.add(output)) {
        throw new InvalidStudyException(KEY, "the output `" + output + "` is named twice");
      }
    }
  }

  static void check(Study study, Model model, List<String> wanted) {
    check(model.outputs());
    for (String limited : study.limits().keySet()) {
      if (!model.outputs().contains(limited)) {
        throw new InvalidStudyException(
            List.of("limits", limited),
            "`limits` names `" + limited + "`, which is not one of the model's outputs");
      }
    }

    for (String column : wanted) {
      if (!model.columns().contains(column)) {
        throw new InvalidStudyException(
            List.of("method", "surrogate"),
            "the surrogate needs `"
                + column
                + "`, which the model does not give; add it to the model");
      }
    }
  }
}

package org.quadrille.engine.evaluate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Model;
import org.quadrille.api.study.FailureCriterion;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.Wording;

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

  /** Refuses a limit on an output that there is not. */
  public static void checkLimits(List<String> outputs, FailureCriterion failure) {
    checkLimits(outputs, failure.above().keySet(), List.of("failure", "above"));
    checkLimits(outputs, failure.below().keySet(), List.of("failure", "below"));
  }

  private static void checkLimits(List<String> outputs, Set<String> limited, List<String> key) {
    for (String name : limited) {
      if (!outputs.contains(name)) {
        throw new InvalidStudyException(
            Stream.concat(key.stream(), Stream.of(name)).toList(),
            "`"
                + key.get(key.size() - 1)
                + "` names `"
                + name
                + "`, which is not one of the model's outputs"
                + (outputs.contains(name + "[1]")
                    ? ", but a series; limit one element, or a formula such as max(" + name + ")"
                    : Wording.suggestion(name, outputs)));
      }
    }
  }

  static void check(Study study, Model model, List<String> wanted) {
    check(model.outputs());
    checkLimits(model.outputs(), study.limits().keySet(), List.of("limits"));
    study.failure().ifPresent(failure -> checkLimits(model.outputs(), failure));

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

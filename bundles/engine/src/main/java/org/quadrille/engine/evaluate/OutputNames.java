package org.quadrille.engine.evaluate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Model;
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

  /** The column of the output that a key of the study names, or a refusal. */
  public static int column(List<String> outputs, String name, List<String> key) {
    if (!outputs.contains(name)) {
      String table =
          key.stream()
              .filter(part -> !part.equals(name))
              .reduce("the study", (outer, inner) -> "`" + inner + "`");
      throw new InvalidStudyException(
          key,
          table
              + " names `"
              + name
              + "`, which is not one of the model's outputs"
              + (outputs.contains(name + "[1]")
                  ? ", but a series; name one element, or a formula such as max(" + name + ")"
                  : Wording.suggestion(name, outputs)));
    }
    return outputs.indexOf(name);
  }

  static void check(Study study, Model model, List<String> wanted) {
    check(model.outputs());
    study.limits().keySet().forEach(name -> column(model.outputs(), name, List.of("limits", name)));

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

package org.quadrille.api.study;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.InvalidStudyException;

/** What makes a study valid, as far as that is known without any provider. */
final class StudyRules {
  private StudyRules() {}

  static void check(Study study) {
    Parameters.require(study.runs() >= 1, "runs", "`runs` must be at least 1, not " + study.runs());
    Parameters.require(
        study.runs() <= Study.MAX_RUNS,
        "runs",
        "`runs` is " + study.runs() + ", past the limit of 2^31 (" + Study.MAX_RUNS + ")");
    Parameters.require(
        study.confidence() > 0 && study.confidence() < 1,
        "confidence",
        "`confidence` must lie between 0 and 1, such as 0.95, not " + study.confidence());
    for (double probability : study.quantiles()) {
      Parameters.require(
          probability > 0 && probability < 1,
          "quantiles",
          "each of `quantiles` must lie between 0 and 1, such as 0.95, not " + probability);
    }
    study.limits().values().forEach(limit -> Parameters.finite("limits", limit));
    Set<String> names = inputNames(study.inputs());
    study.groups().forEach((group, members) -> checkGroup(group, members, names));
    study.correlation().ifPresent(correlation -> checkPairs(correlation, study.inputs()));
    Parameters.require(
        names.containsAll(study.measurements().keySet())
            && names.containsAll(study.inputLabels().keySet()),
        "inputs",
        "a label or a count of measurements is given for a name that is not an input");
    if (study.failure().isEmpty() && study.reliability().isPresent()) {
      throw new InvalidStudyException(
          List.of("method", "reliability"),
          "`reliability` needs a `[failure]` table, which says when the system fails");
    }
    Parameters.require(
        study.approximations().stream().map(Approximation::name).distinct().count()
            == study.approximations().size(),
        "approximations",
        "two approximations have one name; rename one");
  }

  private static void checkPairs(Correlation correlation, List<Input> inputs) {
    Map<String, Input> byName = new HashMap<>();
    inputs.forEach(input -> byName.put(input.name(), input));
    Set<Set<String>> seen = new HashSet<>();
    for (Correlation.Pair pair : correlation.pairs()) {
      for (String name : List.of(pair.one(), pair.other())) {
        Input input = byName.get(name);
        requirePair(
            input != null,
            "`[correlation]` names `"
                + name
                + "`, which is not an input; correct the name, or add the input");
        requirePair(
            input == null || input.categories().isEmpty() || pair.value() == 0,
            "the values of `"
                + name
                + "` are names without an order, so it has no correlation; take it out of `[correlation]`");
      }
      String both = "`" + pair.one() + "` and `" + pair.other() + "`";
      requirePair(
          !pair.one().equals(pair.other()),
          "`[correlation]` pairs `" + pair.one() + "` with itself; remove that pair");
      requirePair(
          seen.add(Set.of(pair.one(), pair.other())),
          "`[correlation]` gives " + both + " twice; keep one");
      requirePair(
          Math.abs(pair.value()) < 1,
          "the correlation of "
              + both
              + " must lie strictly between -1 and 1, not "
              + pair.value()
              + "; if one follows from the other, work it out in the model");
    }
  }

  private static void requirePair(boolean holds, String message) {
    Parameters.require(holds, List.of("correlation", "pairs"), message);
  }

  private static Set<String> inputNames(List<Input> inputs) {
    Parameters.require(!inputs.isEmpty(), "inputs", "a study needs at least one input");
    Parameters.require(
        inputs.size() <= Study.MAX_INPUTS,
        "inputs",
        "there are " + inputs.size() + " inputs, past the limit of 10,000");
    Set<String> names = new HashSet<>();
    for (Input input : inputs) {
      Parameters.require(!input.name().isBlank(), "inputs", "an input's name must not be blank");
      Parameters.require(
          names.add(input.name()),
          List.of("inputs", input.name()),
          "two inputs are named `" + input.name() + "`; rename one");
    }
    return names;
  }

  private static void checkGroup(String group, List<String> members, Set<String> inputs) {
    List<String> key = List.of("groups", group);
    Parameters.require(!members.isEmpty(), key, "group `" + group + "` is empty; list its inputs");
    Set<String> seen = new HashSet<>();
    for (String member : members) {
      String names = "group `" + group + "` names `" + member + "`";
      Parameters.require(inputs.contains(member), key, names + ", which is not an input");
      Parameters.require(seen.add(member), key, names + " twice");
    }
  }
}

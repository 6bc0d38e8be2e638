package org.quadrille.engine.evaluate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Study;

/** The evaluators of a study's model and of its approximations, and what their runs have cost. */
public record Evaluators(Study study, Evaluator model, Map<String, Evaluator> approximations) {
  /** The evaluator of an approximation, or without one the model's. */
  public Evaluator of(Optional<String> approximation) {
    return approximation
        .map(
            name ->
                Objects.requireNonNull(
                    approximations.get(name), "no approximation is named " + name))
        .orElse(model);
  }

  /** What one run counts in the budget. */
  public double cost(Optional<String> approximation) {
    return study.approximations().stream()
        .filter(each -> approximation.equals(Optional.of(each.name())))
        .mapToDouble(Approximation::cost)
        .findFirst()
        .orElse(1);
  }

  /** How many runs each approximation has made. */
  public Map<String, Long> approximationRuns() {
    Map<String, Long> runs = new LinkedHashMap<>();
    approximations.forEach((name, evaluator) -> runs.put(name, evaluator.count()));
    return runs;
  }

  /** What is left of the budget. */
  public double remaining() {
    double left = (double) (study.runs() - model.count());
    for (Approximation each : study.approximations()) {
      Evaluator evaluator = approximations.get(each.name());
      left -= evaluator == null ? 0 : each.cost() * (double) evaluator.count();
    }
    return left;
  }
}

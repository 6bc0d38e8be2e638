package org.quadrille.engine.evaluate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.model.Runs;
import org.quadrille.api.study.Study;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.ProgressMeter;

/** The evaluators of a study's model and of its approximations, and what their runs have cost. */
public record Evaluators(Study study, Evaluator model, Map<String, Cheaper> approximations) {
  /** Costs such as 0.1 do not add up exactly. */
  private static final double ROUNDING = 1e-9;

  record Cheaper(OpenApproximation open, Evaluator evaluator) {}

  /** The model's evaluator, with one for each approximation that is open. */
  public static Evaluators of(
      Scope scope, Evaluator model, OpenModels models, ProgressMeter progress) {
    Map<String, Cheaper> cheaper = new LinkedHashMap<>();
    for (OpenApproximation open : models.approximations()) {
      cheaper.put(
          open.approximation().name(),
          new Cheaper(open, open.evaluator(scope, models.outputs(), progress)));
    }
    return new Evaluators(scope.study(), model, cheaper);
  }

  /** Makes a batch's runs with the model that it names, or refuses those past the budget. */
  public void evaluate(Batch batch, Function<Runs, Runnable> prepare) {
    double cost =
        batch.approximation().map(name -> named(name).open.approximation().cost()).orElse(1.0);
    if ((double) batch.size() * cost > remaining() + ROUNDING * (double) study.runs()) {
      throw new IllegalStateException(
          "it asked for " + batch.size() + " runs, which is past the budget");
    } else if (batch.approximation().isEmpty()) {
      model.evaluate(batch, prepare);
      return;
    }
    Cheaper cheaper = named(batch.approximation().get());
    cheaper.open.named(
        () -> {
          cheaper.evaluator.evaluate(batch, prepare);
          return batch;
        });
  }

  /** How many runs each approximation has made. */
  public Map<String, Long> approximationRuns() {
    Map<String, Long> runs = new LinkedHashMap<>();
    approximations.forEach((name, cheaper) -> runs.put(name, cheaper.evaluator.count()));
    return runs;
  }

  /** What is left of the budget. */
  public double remaining() {
    double left = (double) (study.runs() - model.count());
    for (Cheaper each : approximations.values()) {
      left -= each.open.approximation().cost() * (double) each.evaluator.count();
    }
    return left;
  }

  private Cheaper named(String name) {
    return Objects.requireNonNull(
        approximations.get(name),
        () -> "no approximation `" + name + "` is open; see AdaptiveMethod.usesApproximations");
  }
}

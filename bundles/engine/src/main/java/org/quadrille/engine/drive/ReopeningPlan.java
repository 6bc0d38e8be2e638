package org.quadrille.engine.drive;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.model.ReopenException;
import org.quadrille.api.model.Runs;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;

/** A plan that is made anew, once, if its model asks for that by a {@link ReopenException}. */
public final class ReopeningPlan implements Plan {
  private final Function<Study, Plan> planner;
  private Plan plan;

  /** A plan, and how to make it anew. */
  public ReopeningPlan(Plan plan, Function<Study, Plan> planner) {
    this.plan = plan;
    this.planner = planner;
  }

  @Override
  public Answer run(Consumer<Runs> listener) {
    return attempt(() -> plan.run(listener));
  }

  @Override
  public List<Trial> trials() {
    return attempt(() -> plan.trials());
  }

  @Override
  public Study study() {
    return plan.study();
  }

  @Override
  public OutputResult.Methods methods() {
    return plan.methods();
  }

  @Override
  public List<String> outputs() {
    return plan.outputs();
  }

  @Override
  public long runs() {
    return plan.runs();
  }

  @Override
  public long nodes() {
    return plan.nodes();
  }

  @Override
  public boolean isAdaptive() {
    return plan.isAdaptive();
  }

  @Override
  public List<Approximation> approximations() {
    return plan.approximations();
  }

  @Override
  public boolean isCheap() {
    return plan.isCheap();
  }

  @Override
  public boolean storesRuns() {
    return plan.storesRuns();
  }

  @Override
  public List<Warning> warnings() {
    return plan.warnings();
  }

  @Override
  public void points(Consumer<Runs> listener) {
    plan.points(listener);
  }

  @Override
  public void close() {
    plan.close();
  }

  private <T> T attempt(Supplier<T> work) {
    try {
      return work.get();
    } catch (StudyFailedException failure) {
      if (!(failure.getCause() instanceof ReopenException request)
          || study().modelType().isEmpty()) {
        throw failure;
      }
      Selection type = study().modelType().get();
      StudyBuilder changed = study().toBuilder().model(with(type, request)).withoutApproximations();
      // The model runs first, and approximations of its type give the same outputs.
      for (Approximation each : study().approximations()) {
        changed.approximation(
            new Approximation(
                each.name(),
                each.cost(),
                each.type().map(own -> own.id().equals(type.id()) ? with(own, request) : own),
                each.model(),
                each.executor()));
      }
      plan.close();
      plan = planner.apply(changed.build());
      return work.get();
    }
  }

  private static Selection with(Selection type, ReopenException request) {
    Map<String, Object> options = new LinkedHashMap<>(type.options());
    options.putAll(request.options().asMap());
    return new Selection(type.id(), options);
  }
}

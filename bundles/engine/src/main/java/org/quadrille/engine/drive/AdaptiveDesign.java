package org.quadrille.engine.drive;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.method.Layout;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.answer.OutputDraft;
import org.quadrille.engine.answer.UnseenRegion;
import org.quadrille.engine.evaluate.Evaluators;
import org.quadrille.engine.evaluate.ModelRuns;
import org.quadrille.engine.plan.Chosen;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;
import org.quadrille.engine.tails.SurrogateDraws;

/**
 * A study in which a method chooses runs from earlier ones. The engine answers what that method
 * leaves open.
 */
record AdaptiveDesign(StudyContext context, AdaptiveMethod method, Optional<Batch> firstBatch)
    implements Procedure {
  /** With a tolerance, the answer is worked out whenever the cost has grown by this factor. */
  private static final double GROWTH = 1.4;

  /**
   * Approximations that were dropped at this share of the cost have hardly kept a run from the
   * model.
   */
  private static final double PILOT_SHARE = 1.0 / 16;

  /** Asks for the first batch, or refuses the study. */
  static AdaptiveDesign of(
      Scope scope,
      MethodChoice methods,
      Designer designer,
      Chosen<? extends AdaptiveMethod> method,
      List<String> outputs,
      Optional<ModelRuns> model) {
    String conflict = "`" + method.id() + "` chooses the runs itself, and ";
    if (designer.nodeCount() > 0) {
      throw new InvalidStudyException(
          List.of("method", "surrogate"),
          conflict
              + "the surrogate `"
              + methods.fitter().id()
              + "` needs them at points of its own; choose another");
    }
    Optional<String> analyser =
        designer
            .arrange(Study.MAX_RUNS)
            .flatMap(own -> own.readers().keySet().stream().findFirst());
    if (analyser.isPresent()) {
      throw new InvalidStudyException(
          List.of("method", "sensitivity"),
          conflict
              + "`"
              + analyser.get()
              + "` needs them in a pattern of its own; leave `sensitivity` out");
    }
    StudyContext context =
        new StudyContext(
            scope,
            methods,
            designer,
            method.setup(),
            outputs,
            () -> (double) scope.study().runs(),
            OptionalInt.empty(),
            model.flatMap(own -> formula(scope, own)));
    return new AdaptiveDesign(context, method.provider(), method.provider().start(context).ask());
  }

  private static Optional<UnaryOperator<double[][]>> formula(Scope scope, ModelRuns runs) {
    return runs.isCheap() && !scope.study().statesRuns() && runs.model() instanceof BlockModel model
        ? Optional.of(points -> model.evaluate(scope.inputs().withConstants(points)))
        : Optional.empty();
  }

  @Override
  public long runs() {
    return context.study().runs();
  }

  @Override
  public List<Warning> warnings() {
    return List.of();
  }

  @Override
  public List<RunSet> points() {
    if (firstBatch.isEmpty()) {
      return List.of();
    }
    Batch batch = firstBatch.get();
    Layout layout = batch.layout().orElse(Layout.deterministic(1));
    RunSet.Reader reader =
        (first, count) -> RunBlock.ofPoints(first, batch.points().get(first, count));
    return List.of(new RunSet(0, batch.size(), layout, context.setup().dimension(), true, reader));
  }

  @Override
  public Draft run(
      Evaluators evaluators, List<String> names, ProgressMeter progress, String command) {
    Experiment experiment = method.start(context.withBudget(evaluators::remaining));
    KeptRuns kept = new KeptRuns(names.size());

    double judgeAt = (double) StoppingRule.FIRST_STAGE;
    for (Optional<Batch> asked = experiment.ask(); asked.isPresent(); asked = experiment.ask()) {
      Batch batch = asked.get();
      if (batch.approximation().isPresent()) {
        evaluators.evaluate(batch, experiment::prepare);
        continue;
      }
      double spent = (double) runs() - evaluators.remaining();
      if (context.study().tolerance().isPresent() && spent >= judgeAt) {
        Draft draft = draft(experiment, kept, evaluators, progress);
        if (StoppingRule.shortfall(draft).isEmpty()) {
          return draft;
        }
        judgeAt = GROWTH * spent;
      }
      Predicate<Runs> adopt =
          stored -> experiment.adopt(stored) && kept.add(stored, Optional.empty());
      if (!evaluators.model().offerStored(batch, adopt)) {
        evaluators.evaluate(
            batch,
            runs -> {
              Runnable tell = experiment.prepare(runs);
              return () -> {
                kept.add(runs, batch.layout());
                tell.run();
              };
            });
      }
    }
    return draft(experiment, kept, evaluators, progress);
  }

  private Draft draft(
      Experiment experiment, KeptRuns kept, Evaluators evaluators, ProgressMeter progress) {
    Scope scope = context.scope();
    MethodChoice methods = context.methods();
    if (evaluators.model().count() == 0) {
      throw new StudyFailedException(
          scope.lease().describe(method) + " asked for no run of the model");
    }
    RunPlan plan = kept.plan(experiment.conclude(), methods.surrogate().trainingLimit());
    Draft draft =
        new Analysis(scope, methods.weighing(scope, plan), plan, context.outputs(), progress)
            .draft(context.designer().samplerId(), evaluators.model().model().failureReason(), "");
    double spent = (double) runs() - evaluators.remaining();
    boolean tookRuns =
        method.usesApproximations()
            && (double) evaluators.model().count() < (1 - PILOT_SHARE) * spent;
    SurrogateDraws draws = new SurrogateDraws(scope);
    for (OutputDraft output : draft.outputs()) {
      if (method.usesApproximations() && plan.conclusion().means().containsKey(output.name())) {
        UnseenRegion.of(draft).withApproximations(output.fit(), draws).apply(output);
      } else if (tookRuns) {
        UnseenRegion.of(draft).apply(output);
      }
    }
    return StoppingRule.guarded(draft);
  }
}

package org.quadrille.engine.drive;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Experiment;
import org.quadrille.api.model.Runs;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.evaluate.Evaluator;
import org.quadrille.engine.evaluate.Evaluators;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.PointSource;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;

/** A study whose points depend on the seed alone. With a tolerance its design grows by doubling. */
public record FixedDesign(
    Scope scope, MethodChoice methods, Designer designer, Designer.Designs designs, RunPlan plan)
    implements Procedure {
  /** Lays out the whole budget, or refuses the study. */
  public static FixedDesign of(Scope scope, MethodChoice methods, Designer designer) {
    Designer.Designs designs = designer.design(scope.study().runs());
    StoppingRule.check(scope.study(), designs, methods.ids(designer.samplerId()));
    RunPlan plan = designer.bind(designs, PointSource.NO_MODEL);
    Analysis.checkMemory(scope, plan, methods);
    return new FixedDesign(scope, methods, designer, designs, plan);
  }

  @Override
  public long runs() {
    return plan.size();
  }

  @Override
  public List<Warning> warnings() {
    return designs.warnings();
  }

  @Override
  public List<RunSet> points() {
    return plan.sets();
  }

  @Override
  public Draft run(
      Evaluators evaluators, List<String> outputs, ProgressMeter progress, String command) {
    Stages stages = new Stages(evaluators.model(), outputs, progress, this, command);
    new Driver(scope, evaluators).run(stages);
    return Objects.requireNonNull(stages.draft);
  }

  /** The experiment: it asks for what each stage's analysis needs, until the tolerance is met. */
  private static final class Stages implements Experiment {
    private final Evaluator evaluator;
    private final List<String> outputs;
    private final ProgressMeter progress;
    private final FixedDesign study;
    private final String command;
    private final Deque<Designer.Designs> left;
    private @Nullable Analysis analysis;
    private Analysis.@Nullable Pass pass;
    private @Nullable Draft draft;

    Stages(
        Evaluator evaluator,
        List<String> outputs,
        ProgressMeter progress,
        FixedDesign study,
        String command) {
      this.command = command;
      this.evaluator = evaluator;
      this.outputs = outputs;
      this.progress = progress;
      this.study = study;
      left =
          new ArrayDeque<>(
              StoppingRule.earlyStages(study.scope.study(), study.designer, study.designs));
      left.add(study.designs);
    }

    @Override
    public Optional<Batch> ask() {
      pass = analysis == null ? null : analysis.next().orElse(null);
      if (pass != null) {
        RunSet runs = pass.runs();
        return Optional.of(
            Batch.sample(
                runs.size(),
                runs.layout(),
                (first, count) -> runs.reader().read(first, count).inputs()));
      } else if (analysis != null) {
        draft =
            StoppingRule.guarded(
                analysis.draft(
                    study.designer.samplerId(), evaluator.model().failureReason(), command));
        if (left.isEmpty() || StoppingRule.shortfall(draft).isEmpty()) {
          return Optional.empty();
        }
      }
      evaluator.rewind();
      analysis =
          new Analysis(
              study.scope,
              study.methods,
              study.designer.bind(left.remove(), PointSource.NO_MODEL),
              outputs,
              progress);
      return ask();
    }

    @Override
    public Runnable prepare(Runs runs) {
      return Objects.requireNonNull(pass).prepare().apply(RunBlock.of(runs, outputs.size()));
    }

    @Override
    public void tell(Runs runs) {
      prepare(runs).run();
    }
  }
}

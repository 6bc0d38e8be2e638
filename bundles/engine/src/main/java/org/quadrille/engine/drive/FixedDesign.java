package org.quadrille.engine.drive;

import java.util.Iterator;
import java.util.List;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.result.Warning;
import org.quadrille.engine.answer.Draft;
import org.quadrille.engine.evaluate.Evaluators;
import org.quadrille.engine.plan.Designer;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.RunPlan;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.propagate.Analysis;
import org.quadrille.engine.schedule.ProgressMeter;
import org.quadrille.engine.schedule.RunBlock;
import org.quadrille.engine.schedule.RunSet;

/** A study whose points depend on the seed alone. With a tolerance its design grows by doubling. */
record FixedDesign(
    Scope scope, MethodChoice methods, Designer designer, Designer.Designs designs, RunPlan plan)
    implements Procedure {
  /** Lays out the whole budget, or refuses the study. */
  static FixedDesign of(Scope scope, MethodChoice methods, Designer designer) {
    Designer.Designs designs = designer.design(scope.study().runs());
    StoppingRule.check(scope.study(), designs, methods.ids(designer.samplerId()));
    RunPlan plan = designer.bind(designs);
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
    Iterator<Designer.Designs> stages =
        StoppingRule.stages(scope.study(), designer, designs).iterator();
    Analysis.Source source =
        (set, prepare) ->
            evaluators.evaluate(
                batch(set), runs -> prepare.apply(RunBlock.of(runs, outputs.size())));
    Draft draft;
    do {
      evaluators.model().rewind();
      draft =
          new Analysis(scope, methods, designer.bind(stages.next()), outputs, progress)
              .draft(
                  source, designer.samplerId(), evaluators.model().model()::failureReason, command);
    } while (StoppingRule.shortfall(StoppingRule.guarded(draft)).isPresent() && stages.hasNext());
    return draft;
  }

  private static Batch batch(RunSet set) {
    return Batch.sample(
        set.size(), set.layout(), (first, count) -> set.reader().read(first, count).inputs());
  }
}

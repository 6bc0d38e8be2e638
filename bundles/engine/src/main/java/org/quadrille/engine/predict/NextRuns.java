package org.quadrille.engine.predict;

import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.AdaptiveMethod;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.model.Runs;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.engine.drive.StudyQuestions;
import org.quadrille.engine.plan.Chosen;
import org.quadrille.engine.plan.MethodChoice;
import org.quadrille.engine.plan.Scope;
import org.quadrille.numerics.statistics.Seeds;

/** Lets an adaptive method go on from the runs that a saved study holds. */
final class NextRuns {
  private static final int MOST = 2048;

  private NextRuns() {}

  /** The points that it would ask for next, with a column for each of the study's inputs. */
  static double[][] of(Scope given, SavedStudy saved, int count) {
    if (count < 1 || count > MOST) {
      throw new InvalidStudyException("`--runs` must be from 1 to " + MOST + ", not " + count);
    }
    Runs runs = saved.runs();
    Study study =
        given.study().toBuilder()
            .runs((long) runs.size() + count)
            .seed(Seeds.derive(given.seed(), saved.learnt()))
            .build();
    Scope scope = new Scope(study, given.inputs(), given.outputs(), given.lease(), given.workers());
    MethodChoice methods = MethodChoice.of(scope);
    Chosen<AdaptiveMethod> method =
        methods
            .steeringQuestion()
            .orElseGet(
                () ->
                    scope
                        .choose(Sampler.class, Selection.of("adaptive").with("batch", count))
                        .adaptive()
                        .orElseThrow());
    Batch batch =
        StudyQuestions.checked(scope, methods, saved.allOutputs())
            .resumed(method, runs, count)
            .ask()
            .orElseThrow(
                () ->
                    new InvalidStudyException(
                        "these runs have settled the question already, so no further run would help"));
    return scope.inputs().withConstants(batch.points().get(0, (int) Math.min(count, batch.size())));
  }
}

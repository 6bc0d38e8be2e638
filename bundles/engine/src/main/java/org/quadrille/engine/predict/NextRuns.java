package org.quadrille.engine.predict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.experiment.Conclusion;
import org.quadrille.api.model.Runs;
import org.quadrille.api.study.Input;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudyBuilder;
import org.quadrille.engine.drive.AdaptiveDesign;
import org.quadrille.engine.plan.Scope;
import org.quadrille.engine.schedule.Columns;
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
    Runs runs =
        saved
            .runs()
            .orElseThrow(
                () ->
                    new InvalidStudyException(
                        "this folder's surrogate.json holds no runs; run or analyse the study again, which makes no stored run twice"));
    StudyBuilder builder =
        given.study().toBuilder()
            .runs((long) runs.size() + count)
            .seed(Seeds.derive(given.seed(), saved.learnt()));
    Study study =
        (given.study().failure().isPresent()
                ? builder.reliability(Selection.of("active").with("batch", count))
                : builder.sampler(Selection.of("adaptive").with("batch", count)))
            .build();
    Scope scope =
        new Scope(study, given.inputs(), saved.allOutputs().size(), given.lease(), given.workers());
    Batch batch =
        AdaptiveDesign.resumed(scope, saved.allOutputs(), runs, count)
            .ask()
            .orElseThrow(
                () ->
                    new InvalidStudyException(
                        "these runs have settled the question already, so no further run would help"));
    return scope.inputs().withConstants(batch.points().get(0, (int) Math.min(count, batch.size())));
  }

  /** The probability of failure that the saved runs support, if the study asks for it. */
  static Optional<Conclusion> failureOf(Scope scope, SavedStudy saved) {
    return scope
        .study()
        .failure()
        .map(
            failure -> {
              Runs runs =
                  saved
                      .runs()
                      .orElseThrow(
                          () ->
                              new InvalidStudyException(
                                  "a probability of failure needs the runs, which this surrogate.json lacks; run the study again"));
              double[][] all = saved.space().withConstants(runs.inputs());
              List<Input> now = scope.study().inputs();
              for (int j = 0; j < all.length; j++) {
                Input old = saved.inputs().get(j);
                List<String> names = now.get(j).categories();
                all[j] =
                    names.isEmpty()
                        ? all[j]
                        : Arrays.stream(all[j])
                            .map(position -> names.indexOf(old.categories().get((int) position)))
                            .toArray();
              }
              int[] rows =
                  IntStream.range(0, runs.size())
                      .filter(
                          row ->
                              scope
                                  .inputs()
                                  .canGive(
                                      Arrays.stream(all)
                                          .mapToDouble(column -> column[row])
                                          .toArray()))
                      .toArray();
              if (rows.length == 0) {
                return Conclusion.NONE.warning(
                    "too-few-runs",
                    "none of the saved runs is possible under the new distributions, so they give no probability of failure");
              }
              Conclusion found =
                  AdaptiveDesign.resumed(
                          scope,
                          saved.allOutputs(),
                          new Runs(
                              0,
                              Columns.select(scope.inputs().withoutConstants(all), rows),
                              Columns.select(runs.outputs(), rows)),
                          0)
                      .conclude();
              return found.failure().map(Conclusion.NONE::withFailure).orElse(Conclusion.NONE);
            });
  }
}

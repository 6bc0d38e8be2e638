package org.quadrille.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.study.Study;
import picocli.CommandLine.Mixin;

/** A study's design as CSV, for people who run the model themselves. */
final class SampleCommand implements Action {

  @Mixin private StudyFlags study = new StudyFlags();

  @Override
  public @Nullable Object perform(Session session) throws IOException {
    Study given = study.read(session);
    try (Plan plan = session.quadrille().planPoints(given, session.settings())) {
      if (plan.isAdaptive()) {
        session.note(
            "This study chooses its runs from earlier ones, so only its first batch can be known. Run these, `analyze` them, and let `suggest` name the next.");
      }
      if (!given.approximations().isEmpty()) {
        session.note("These points are for the model alone; only `run` uses the approximations.");
      }
      if (given.seed().isEmpty()) {
        session.note(
            "The seed is "
                + plan.study().seed().orElseThrow()
                + "; give it with `--seed` to draw these points again.");
      }
      plan.warnings().forEach(session::warn);
      RowPrinter rows = RowPrinter.ofRuns(session, given.inputs());
      plan.points(runs -> rows.print(runs.first() + 1, runs.inputs()));
      return rows.finish();
    }
  }
}

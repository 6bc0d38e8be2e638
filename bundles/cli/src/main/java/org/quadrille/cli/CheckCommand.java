package org.quadrille.cli;

import java.io.IOException;
import java.util.Optional;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.study.Approximation;
import org.quadrille.api.study.Study;
import picocli.CommandLine.Mixin;

/** The plan and one trial run, before an expensive study. */
final class CheckCommand implements Action {
  /** Where in the out folder the trial is made. */
  static final String FOLDER = "check";

  @Mixin private StudyFlags study = new StudyFlags();
  @Mixin private AnswerFlags answer = new AnswerFlags();

  @Override
  public Object perform(Session session) throws IOException {
    Study given = study.read(session);
    // A folder of its own keeps the trial away from the run store, which may be in use.
    RunSettings settings =
        session.settings().withDirectory(answer.directory(session, study.path()).resolve(FOLDER));
    try (Plan plan = session.quadrille().plan(given, settings)) {
      if (!answer.json()) {
        session.print(CheckText.plan(given, plan));
      }
      Checked checked = new Checked(plan, plan.trials());
      session.answer(answer.json(), checked.toData(), () -> CheckText.trial(checked));
      checked.warnings().forEach(session::warn);
      refuseFailed(checked.trial(), "");
      for (Approximation each : checked.approximations()) {
        refuseFailed(checked.trial(each), " of the approximation `" + each.name() + "`");
      }
      return checked.toData();
    }
  }

  private static void refuseFailed(Trial trial, String whose) {
    Optional<String> failure = Checked.failure(trial);
    if (failure.isPresent()) {
      throw new StudyFailedException("the trial run" + whose + " failed: " + failure.get());
    }
  }
}

package org.quadrille.cli.simulator;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.RunSettings;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.AnswerFlags;
import org.quadrille.cli.Session;
import org.quadrille.cli.StudyFlags;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.json.Json;
import picocli.CommandLine.Mixin;

/** The plan and one trial run, before an expensive study. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class CheckCommand implements Subcommand {
  /** Where in the out folder the trial is made. */
  static final String FOLDER = "check";

  @Override
  public String name() {
    return "check";
  }

  @Override
  public String summary() {
    return "show a study's plan, make one trial run, and tell the time to expect";
  }

  @Override
  public Action newAction() {
    return new Check();
  }

  private static final class Check implements Action {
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
        if (answer.json()) {
          session.emit(Json.write(checked.toData()));
        } else {
          session.print(CheckText.trial(checked));
        }
        checked.warnings().forEach(session::warn);
        if (checked.failure().isPresent()) {
          throw new StudyFailedException("the trial run failed: " + checked.failure().get());
        }
        for (Checked.Cheaper each : checked.approximations()) {
          if (each.failure().isPresent()) {
            throw new StudyFailedException(
                "the trial run of the approximation `"
                    + each.approximation().name()
                    + "` failed: "
                    + each.failure().get());
          }
        }
        return checked.toData();
      }
    }
  }
}

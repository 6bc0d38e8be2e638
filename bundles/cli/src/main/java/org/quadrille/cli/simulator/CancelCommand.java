package org.quadrille.cli.simulator;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.AnswerFlags;
import org.quadrille.cli.Session;
import org.quadrille.cli.StudyFlags;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.json.Json;
import picocli.CommandLine.Mixin;

/** Ends the jobs that a killed or detached study left on a cluster. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class CancelCommand implements Subcommand {
  @Override
  public String name() {
    return "cancel";
  }

  @Override
  public String summary() {
    return "cancel the jobs that a study left on a cluster";
  }

  @Override
  public Action newAction() {
    return new Cancel();
  }

  private static final class Cancel implements Action {
    @Mixin private StudyFlags study = new StudyFlags();
    @Mixin private AnswerFlags answer = new AnswerFlags();

    @Override
    public Object perform(Session session) throws IOException {
      Study given = study.read(session);
      session.keepRunsIn(answer.directory(session, study.path()));
      int count = session.quadrille().cancelJobs(given, session.settings());
      if (answer.json()) {
        session.emit(Json.write(Data.EMPTY.with("format", 1).with("cancelled", count)));
      } else {
        session.print(
            "Cancelled " + count + (count == 1 ? " job." : " jobs.") + " Finished runs are kept.");
      }
      return count;
    }
  }
}

package org.quadrille.cli.simulator;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Executor;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Selection;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.AnswerFlags;
import org.quadrille.cli.Session;
import org.quadrille.cli.StudyFlags;
import org.quadrille.cli.Subcommand;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.store.RunStore;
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
      Lease lease = session.engine().lease();
      int count = lease.guard(() -> cancel(given, session, lease));
      if (answer.json()) {
        session.emit(Json.write(Data.EMPTY.with("format", 1).with("cancelled", count)));
      } else {
        session.print(
            "Cancelled " + count + (count == 1 ? " job." : " jobs.") + " Finished runs are kept.");
      }
      return count;
    }

    private static int cancel(Study study, Session session, Lease lease) {
      Selection type =
          study
              .executor()
              .filter(chosen -> !chosen.id().equals("local"))
              .orElseThrow(
                  () ->
                      new InvalidStudyException(
                          List.of("executor"),
                          "the study has no [executor], so it leaves no jobs"));
      Executor executor = lease.get(Executor.class, type.id(), List.of("executor", "type"));
      Options options = Options.of(executor.descriptor(), type.options(), List.of("executor"));
      Path directory = session.settings().directory().orElseThrow();
      List<RunStore> stores = session.runStores();
      Path trial = directory.resolve(CheckCommand.FOLDER);
      if (stores.isEmpty() && !Files.isDirectory(trial)) {
        throw new InvalidStudyException(
            "no study has run in " + directory + "; name its folder with `--out DIR`");
      }
      // This is refused while the study still runs, since that would only send the jobs again.
      stores.forEach(store -> store.open(directory).close());
      return executor.cancel(options, directory)
          + (Files.isDirectory(trial) ? executor.cancel(options, trial) : 0);
    }
  }
}

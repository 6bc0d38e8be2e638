package org.quadrille.cli.run;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.AnswerFiles;
import org.quadrille.cli.AnswerFlags;
import org.quadrille.cli.Session;
import org.quadrille.cli.StudyFlags;
import org.quadrille.cli.Subcommand;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job: a study in, its answer out. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class RunCommand implements Subcommand {
  @Override
  public String name() {
    return "run";
  }

  @Override
  public String summary() {
    return "run a study: the mean, the indices and any probability of failure";
  }

  @Override
  public Action newAction() {
    return new Run();
  }

  private static final class Run implements Action {
    @Mixin private StudyFlags study = new StudyFlags();
    @Mixin private AnswerFlags answer = new AnswerFlags();

    @Option(
        names = "--repeat",
        paramLabel = "R",
        order = 40,
        description =
            "Run seeds S to S+R-1, and print a line of JSON for each. Only a simulator's runs are written.")
    private @Nullable Integer repeat;

    @Option(
        names = "--all-runs",
        order = 41,
        description = "Write runs.csv even past a million runs.")
    private boolean allRuns;

    @Override
    public Object perform(Session session) throws IOException {
      Study given = study.read(session);
      if (repeat != null) {
        return new Repetition(session, given, repeat, answer.directory(session, study.path()))
            .run();
      }
      session.keepRunsIn(answer.directory(session, study.path()));
      List<String> own =
          Stream.concat(Stream.of(AnswerFiles.RUNS), session.quadrille().files(given).stream())
              .toList();
      AnswerFiles files = AnswerFiles.open(session, answer, study.path(), own);
      try (Plan plan = session.quadrille().plan(given, session.settings())) {
        session.setResumable(plan.storesRuns());
        RunsFile table = new RunsFile(files.folder(), plan, allRuns);
        Answer found = plan.run(table);
        table.finish();
        files.deliver(found, given.seed().isEmpty());
        if (!table.isWritten() && !answer.json()) {
          session.note(
              "Past a million runs " + AnswerFiles.RUNS + " is written only with `--all-runs`.");
        }
        return session.keep(found);
      }
    }
  }
}

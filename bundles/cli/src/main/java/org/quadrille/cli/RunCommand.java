package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.plan.Plan;
import org.quadrille.api.study.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job: a study in, its answer out. */
final class RunCommand implements Action {

  @Mixin private StudyFlags study = new StudyFlags();
  @Mixin private AnswerFlags answer = new AnswerFlags();

  @Option(
      names = "--repeat",
      paramLabel = "R",
      description =
          "Run seeds S to S+R-1, and print a line of JSON for each. Only a simulator's runs are written.")
  private @Nullable Integer repeat;

  @Option(names = "--all-runs", description = "Write runs.csv even past a million runs.")
  private boolean allRuns;

  @Override
  public Object perform(Session session) throws IOException {
    Study given = study.read(session);
    Path out = answer.directory(session, study.path());
    if (repeat != null) {
      return new Repetition(session, given, repeat, out).run();
    }
    List<String> own =
        Stream.concat(Stream.of(AnswerFiles.RUNS), session.quadrille().files(given).stream())
            .toList();
    AnswerFiles files = AnswerFiles.open(session, answer, study.path(), own);
    try (Plan plan = session.quadrille().plan(given, session.settings().withDirectory(out))) {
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

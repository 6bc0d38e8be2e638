package org.quadrille.cli;

import java.io.IOException;
import org.quadrille.api.RunSettings;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Study;
import org.quadrille.formats.text.Wording;
import picocli.CommandLine.Mixin;

/** Ends the jobs that a killed or detached study left on a cluster. */
final class CancelCommand implements Action {

  @Mixin private StudyFlags study = new StudyFlags();
  @Mixin private AnswerFlags answer = new AnswerFlags();

  @Override
  public Object perform(Session session) throws IOException {
    Study given = study.read(session);
    RunSettings settings =
        session.settings().withDirectory(answer.directory(session, study.path()));
    int count = session.quadrille().cancelJobs(given, settings);
    session.answer(
        answer.json(),
        Data.EMPTY.with("format", 1).with("cancelled", count),
        () -> "Cancelled " + Wording.count(count, "job") + ". Finished runs are kept.");
    return count;
  }
}

package org.quadrille.cli;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.study.Study;
import org.quadrille.cli.saved.SurrogateFile;
import org.quadrille.cli.text.AnswerText;
import org.quadrille.engine.outcome.Outcome;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;
import org.quadrille.report.Provenance;
import org.quadrille.report.StudyReport;
import org.quadrille.report.Wording;

/** Hands an outcome to the user: on stdout, and as the files of the out folder. */
public final class Answer {
  private static final String RESULT = "result.json";
  private static final String REPORT = "report.html";

  private Answer() {}

  /**
   * Writes the files and prints the answer. If either fails, the other is still done.
   *
   * @param study as the user gave it, to tell whether the seed was drawn
   * @param studyText its file, for the report; empty when there is none
   * @param ownFiles the command's further files: each is its draft, or is removed as stale
   */
  public static void deliver(
      Session session,
      AnswerFlags flags,
      OutFolder folder,
      Study study,
      String studyText,
      Outcome outcome,
      String... ownFiles)
      throws IOException {
    Result result = outcome.result();
    boolean drawn = study.seed().isEmpty() && !Wording.isGiven(result);
    Provenance provenance =
        new Provenance(
            session.commandLine() + (drawn ? " --seed " + result.seed() : ""),
            studyText,
            methods(session, outcome));
    List<String> written;
    try {
      folder.stage(
          RESULT, writer -> writer.write(ResultJson.pretty(result).stripTrailing() + "\n"));
      folder.stage(REPORT, writer -> StudyReport.write(outcome, provenance, writer));
      Optional<Data> surrogate = SurrogateFile.of(outcome);
      if (surrogate.isPresent()) {
        folder.stage(
            SurrogateFile.NAME, writer -> writer.write(Json.write(surrogate.get()) + "\n"));
      }
      written =
          folder.commit(
              Stream.concat(Stream.of(ownFiles), Stream.of(SurrogateFile.NAME, REPORT, RESULT))
                  .toList());
    } finally {
      print(session, flags, result, drawn);
    }
    if (!flags.json()) {
      session.note(
          "Wrote "
              + folder.shown(REPORT)
              + ", and beside it "
              + written.stream()
                  .filter(name -> !name.equals(REPORT))
                  .sorted()
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  private static void print(Session session, AnswerFlags flags, Result result, boolean drawn)
      throws IOException {
    if (flags.json()) {
      session.emit(ResultJson.line(result));
    } else {
      session.print(new AnswerText(session.glyphs(), session.width()).of(result, drawn));
      session.note("");
    }
    result.warnings().forEach(session::warn);
  }

  private static List<InstalledProvider> methods(Session session, Outcome outcome) {
    Set<List<String>> used = new HashSet<>();
    for (OutputResult output : outcome.result().outputs().values()) {
      OutputResult.Methods method = output.method();
      used.add(List.of("sampler", method.sampler()));
      used.add(List.of("surrogate", method.surrogate()));
      used.add(List.of("strategy", method.strategy()));
      used.add(List.of("sensitivity", method.sensitivity()));
    }
    return session.engine().providers().stream()
        .filter(
            provider ->
                !provider.descriptor().id().equals("none")
                    && used.contains(List.of(provider.kind(), provider.descriptor().id())))
        .toList();
  }
}

package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Section;
import org.quadrille.api.result.Warning;
import org.quadrille.cli.text.AnswerText;
import org.quadrille.formats.csv.CsvWriter;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;

/**
 * Hands an answer to the user: on stdout, and as the files of the out folder.
 *
 * @param names the files that an earlier answer may have left
 * @param source the study or the table, which is never replaced
 */
record AnswerFiles(
    Session session, boolean json, OutFolder folder, List<String> names, Path source) {
  /** The runs of {@code run}. */
  static final String RUNS = "runs.csv";

  /** The inputs that {@code analyze} guessed. */
  static final String ASSUMED = "assumed-inputs.toml";

  private static final String SURROGATE = "surrogate.json";

  /**
   * Opens the out folder, so that no run is spent on an answer that cannot be kept.
   *
   * @param own the further files of the command and of the study's questions
   */
  static AnswerFiles open(Session session, AnswerFlags flags, Path source, List<String> own) {
    OutFolder folder = flags.folder(session, source);
    List<String> names = new ArrayList<>(own);
    names.add(SURROGATE);
    names.addAll(session.quadrille().exporters().values());
    folder.claim(names, session.resolve(source));
    names.addAll(0, List.of(RUNS, ASSUMED));
    return new AnswerFiles(session, flags.json(), folder, names, session.resolve(source));
  }

  /**
   * Writes the files and prints the answer. If either fails, the other is still done.
   *
   * @param drawn whether the seed was drawn, so that the user needs it to repeat the study
   */
  void deliver(Answer answer, boolean drawn) throws IOException {
    List<String> written;
    try {
      for (Map.Entry<String, String> exporter : session.quadrille().exporters().entrySet()) {
        export(answer, exporter.getKey(), exporter.getValue());
      }
      if (answer.surrogate().isPresent()) {
        folder.stage(
            SURROGATE, writer -> writer.write(Json.write(answer.surrogate().orElseThrow()) + "\n"));
      }
      List<String> all = new ArrayList<>(names);
      for (Section section : answer.result().sections()) {
        all.addAll(stage(section.files()));
      }
      written = folder.commit(all.stream().distinct().toList());
    } finally {
      session.answer(
          json, ResultJson.toData(answer), () -> AnswerText.of(session.terminal(), answer, drawn));
      if (!json) {
        session.note("");
      }
      answer.result().warnings().forEach(session::warn);
    }
    if (!json) {
      String main =
          written.stream()
              .filter(name -> name.endsWith(".html"))
              .findFirst()
              .orElse(written.get(0));
      List<String> others = written.stream().filter(name -> !name.equals(main)).sorted().toList();
      session.note(
          "Wrote " + folder.shown(main) + ", and beside it " + String.join(", ", others) + ".");
    }
  }

  private List<String> stage(Data files) throws IOException {
    List<String> own = List.copyOf(files.asMap().keySet());
    folder.claim(own, source);
    for (String name : own) {
      folder.stage(name, writer -> new CsvWriter(writer).columns(files.table(name)).flush());
    }
    return own;
  }

  /** A plug-in's exporter that fails must not cost the other files. */
  private void export(Answer answer, String id, String name) throws IOException {
    try {
      folder.stage(name, writer -> session.quadrille().export(answer, id, writer));
    } catch (StudyFailedException | InvalidStudyException failure) {
      folder.drop(name);
      session.warn(
          new Warning("export-failed", name + " was not written: " + failure.getMessage()));
    }
  }
}

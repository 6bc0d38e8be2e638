package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

/** Hands an answer to the user: on stdout, and as the files of the out folder. */
public final class AnswerFiles {
  /** The runs of {@code run}. */
  public static final String RUNS = "runs.csv";

  /** The inputs that {@code analyze} guessed. */
  public static final String ASSUMED = "assumed-inputs.toml";

  private static final String SURROGATE = "surrogate.json";

  private final Session session;
  private final AnswerFlags flags;
  private final OutFolder folder;
  private final Map<String, String> exporters;
  private final List<String> names;
  private final Path source;

  private AnswerFiles(
      Session session,
      AnswerFlags flags,
      OutFolder folder,
      Map<String, String> exporters,
      List<String> names,
      Path source) {
    this.source = source;
    this.session = session;
    this.flags = flags;
    this.folder = folder;
    this.exporters = exporters;
    this.names = names;
  }

  /**
   * Opens the out folder, so that no run is spent on an answer that cannot be kept.
   *
   * @param source the study or the table, which is never replaced
   * @param own the further files of the command and of the study's questions
   */
  public static AnswerFiles open(
      Session session, AnswerFlags flags, Path source, List<String> own) {
    Map<String, String> exporters = session.quadrille().exporters();
    OutFolder folder = flags.folder(session, source);
    List<String> written =
        Stream.of(own, List.of(SURROGATE), exporters.values()).flatMap(Collection::stream).toList();
    folder.claim(written, session.resolve(source));
    return new AnswerFiles(
        session,
        flags,
        folder,
        exporters,
        Stream.concat(Stream.of(RUNS, ASSUMED), written.stream()).distinct().toList(),
        session.resolve(source));
  }

  /** The out folder. */
  public OutFolder folder() {
    return folder;
  }

  /**
   * Writes the files and prints the answer. If either fails, the other is still done.
   *
   * @param drawn whether the seed was drawn, so that the user needs it to repeat the study
   */
  public void deliver(Answer answer, boolean drawn) throws IOException {
    List<String> written;
    try {
      for (Map.Entry<String, String> exporter : exporters.entrySet()) {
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
      print(session, answer, flags.json(), drawn);
    }
    if (!flags.json()) {
      String main =
          written.stream()
              .filter(name -> name.endsWith(".html"))
              .findFirst()
              .orElse(written.get(0));
      session.note(
          "Wrote "
              + folder.shown(main)
              + ", and beside it "
              + written.stream()
                  .filter(name -> !name.equals(main))
                  .sorted()
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  /** Prints an answer and its warnings. */
  public static void print(Session session, Answer answer, boolean json, boolean drawn)
      throws IOException {
    if (json) {
      session.emit(Json.write(ResultJson.toData(answer)));
    } else {
      session.print(AnswerText.of(session.terminal(), answer, drawn));
      session.note("");
    }
    answer.result().warnings().forEach(session::warn);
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

package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.Table;
import org.quadrille.formats.study.StudyData;
import org.quadrille.formats.study.StudyText;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The same answer as {@code run} gives, from a table of runs. */
final class AnalyzeCommand implements Action {

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "TABLE",
      description = "The runs, a row for each: CSV or another text table, or .xlsx; - for stdin.")
  private @Nullable Path table;

  @Option(
      names = "--output",
      arity = "1..*",
      paramLabel = "COL",
      description =
          "The columns to analyse. Default: the outputs of the study's model, or all of --results.")
  private List<String> outputs = new ArrayList<>();

  @Option(
      names = "--inputs",
      paramLabel = "FILE",
      description =
          "The inputs and their distributions: a study or a SALib parameter file. Default: guessed from all other columns.")
  private @Nullable Path inputs;

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description =
          "The outputs, if they stand in a file of their own. Without a header its columns are y1, y2...")
  private @Nullable Path results;

  @Option(
      names = "--ignore",
      arity = "1..*",
      paramLabel = "COL",
      description = "Columns that are not inputs.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--failed",
      split = ",",
      paramLabel = "NUMBER",
      description = "A result that marks a failed run, such as -1.")
  private double[] failed = {};

  @Mixin private Overrides overrides = new Overrides();
  @Mixin private AnswerFlags answer = new AnswerFlags();

  @Override
  public Object perform(Session session) throws IOException {
    Path source = table != null ? table : swallowedTable(session);
    Quadrille quadrille = session.quadrille();
    Optional<Study> declared =
        Optional.ofNullable(inputs)
            .map(file -> quadrille.read(session.resolve(file), overrides.settings()));
    Table named =
        Table.of(session.resolve(source))
            .withOutputs(outputs.toArray(String[]::new))
            .ignoring(ignored.toArray(String[]::new))
            .withFailureValues(failed);
    Table runs = results == null ? named : named.withResults(session.resolve(results));
    AnswerFiles files =
        AnswerFiles.open(
            session,
            answer,
            source,
            declared.map(quadrille::files).orElse(List.of(AnswerFiles.ASSUMED)));
    Answer found =
        declared
            .map(study -> quadrille.analyze(runs, study, session.settings()))
            .orElseGet(() -> quadrille.analyze(runs, session.settings(), overrides.settings()));
    if (declared.isEmpty()) {
      files.folder().stage(AnswerFiles.ASSUMED, writer -> writer.write(assumed(found.study())));
    }
    files.deliver(found, false);
    return session.keep(found);
  }

  private static String assumed(Study study) {
    Map<String, Data> tables = new LinkedHashMap<>(Map.of("inputs", StudyData.inputs(study)));
    study.correlation().ifPresent(own -> tables.put("correlation", StudyData.correlation(own)));
    return "# Guessed from the table, and written anew each time: edit a copy.\n"
        + StudyText.of(Data.of(tables));
  }

  /** In {@code analyze --output y runs.csv}, the list of columns has taken the table too. */
  private Path swallowedTable(Session session) {
    for (List<String> columns : List.of(outputs, ignored)) {
      int last = columns.size() - 1;
      if (last > 0
          && (columns.get(last).equals("-")
              || Files.exists(session.resolve(Path.of(columns.get(last)))))) {
        return Path.of(columns.remove(last));
      }
    }
    throw new InvalidStudyException(
        "name the table, as in `quadrille analyze runs.csv --output lift`");
  }
}

package org.quadrille.cli.analyze;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.Answer;
import org.quadrille.cli.AnswerFlags;
import org.quadrille.cli.OutFolder;
import org.quadrille.cli.Overrides;
import org.quadrille.cli.Session;
import org.quadrille.cli.Subcommand;
import org.quadrille.engine.outcome.Outcome;
import org.quadrille.engine.table.AssumedDistributions;
import org.quadrille.formats.runs.RunFiles;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.study.Assignment;
import org.quadrille.formats.study.StudyFile;
import org.quadrille.formats.study.StudyText;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The same answer as {@code run} gives, from a table of runs. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class AnalyzeCommand implements Subcommand {
  private static final String ASSUMED = "assumed-inputs.toml";

  @Override
  public String name() {
    return "analyze";
  }

  @Override
  public String summary() {
    return "the same answer from a table of runs that exist already";
  }

  @Override
  public Action newAction() {
    return new Analyze();
  }

  private static final class Analyze implements Action {
    @Parameters(
        index = "0",
        arity = "0..1",
        paramLabel = "TABLE",
        description = "The runs, a row for each: CSV or another text table, or .xlsx.")
    private @Nullable Path table;

    @Option(
        names = "--output",
        arity = "1..*",
        paramLabel = "COL",
        order = 10,
        description =
            "The columns to analyse. Default: the outputs of the study's model, or all of --results.")
    private List<String> outputs = new ArrayList<>();

    @Option(
        names = "--inputs",
        paramLabel = "FILE",
        order = 11,
        description =
            "The inputs and their laws: a study or a SALib parameter file. Default: guessed from all other columns.")
    private @Nullable Path inputs;

    @Option(
        names = "--results",
        paramLabel = "FILE",
        order = 12,
        description =
            "The outputs, if they stand in a file of their own. Without a header its columns are y1, y2...")
    private @Nullable Path results;

    @Option(
        names = "--ignore",
        arity = "1..*",
        paramLabel = "COL",
        order = 13,
        description = "Columns that are not inputs.")
    private List<String> ignored = new ArrayList<>();

    @Mixin private Overrides overrides = new Overrides();
    @Mixin private AnswerFlags answer = new AnswerFlags();

    @Override
    public Object perform(Session session) throws IOException {
      Path source = table != null ? table : swallowedTable(session);
      List<Assignment> settings = overrides.settings();
      Optional<StudyFile> declared =
          Optional.ofNullable(inputs).map(file -> StudyFile.read(session.resolve(file), settings));
      declared.ifPresent(file -> session.locateWith(mistake -> file.locate(mistake).getMessage()));
      RunFiles files =
          new RunFiles(
              session.resolve(source),
              Optional.ofNullable(results).map(session::resolve),
              wantedOutputs(declared),
              ignored,
              extras(declared, settings));
      OutFolder folder = answer.folder(session, source);
      RunTable runs =
          RunTable.read(files, declared.map(file -> file.study().inputs()).orElse(List.of()));
      session.checkpoint();
      if (declared.isPresent()) {
        Study study = declared.get().study();
        RoundTrip trip = new RoundTrip(session, runs);
        Outcome outcome =
            trip.replay(study)
                .orElseGet(
                    () ->
                        new TableAnalysis(session, runs)
                            .withLaws(study, trip.mismatch().stream().toList()));
        Answer.deliver(session, answer, folder, study, declared.get().text(), outcome);
        return outcome.result();
      }
      StudyFile assumed =
          StudyFile.parse(
              folder.shown(ASSUMED),
              StudyText.of(AssumedDistributions.of(runs), Map.of()),
              settings);
      session.locateWith(
          mistake ->
              assumed
                  .locate(mistake)
                  .getMessage()
                  .replaceFirst(
                      "^" + Pattern.quote(assumed.path().toString()) + "(:\\d+)?[:,] ", ""));
      Warning warning =
          AssumedDistributions.warning(
              runs, assumed.study().inputs(), ASSUMED + " from the out folder");
      Outcome outcome = new TableAnalysis(session, runs).withAssumedLaws(assumed.study(), warning);
      folder.stage(
          ASSUMED,
          writer ->
              writer.write(
                  "# Guessed from the table, and written anew each time: edit a copy.\n"
                      + assumed.text()));
      Answer.deliver(session, answer, folder, assumed.study(), assumed.text(), outcome, ASSUMED);
      return outcome.result();
    }

    /** In {@code analyze --output y runs.csv}, the list of columns has taken the table too. */
    private Path swallowedTable(Session session) {
      for (List<String> columns : List.of(outputs, ignored)) {
        int last = columns.size() - 1;
        if (last > 0 && Files.exists(session.resolve(Path.of(columns.get(last))))) {
          return Path.of(columns.remove(last));
        }
      }
      throw new InvalidStudyException(
          "name the table, as in `quadrille analyze runs.csv --output lift`");
    }

    private List<String> wantedOutputs(Optional<StudyFile> declared) {
      if (!outputs.isEmpty() || results != null) {
        return outputs;
      }
      return declared.map(file -> RoundTrip.modelOutputs(file.study())).orElse(List.of());
    }

    /** A surrogate's options may name further columns, as the keys of a table. */
    private static List<String> extras(Optional<StudyFile> declared, List<Assignment> settings) {
      List<Assignment> own =
          settings.stream().filter(setting -> setting.key().get(0).equals("method")).toList();
      Study study =
          declared
              .orElseGet(
                  () ->
                      StudyFile.parse(
                          Path.of("analyze"), "inputs.x = { dist = \"constant\", value = 0 }", own))
              .study();
      return study.surrogate().stream()
          .flatMap(surrogate -> surrogate.options().values().stream())
          .flatMap(
              option ->
                  option instanceof Map<?, ?> names
                      ? names.keySet().stream().map(String::valueOf)
                      : Stream.empty())
          .toList();
    }
  }
}

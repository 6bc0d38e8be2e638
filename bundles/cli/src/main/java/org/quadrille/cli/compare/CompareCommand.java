package org.quadrille.cli.compare;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.provider.InstalledProvider;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.AnswerFlags;
import org.quadrille.cli.OutFolder;
import org.quadrille.cli.Session;
import org.quadrille.cli.StudyFlags;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.study.StudyFile;
import org.quadrille.report.ComparisonReport;
import org.quadrille.report.Digits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Several methods over many seeds: error, coverage and time. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class CompareCommand implements Subcommand {
  private static final int MOST_SEEDS = 1_000_000;
  private static final String PAGE = "compare.html";
  private static final String JSON = "compare.json";
  private static final String CSV = "compare.csv";

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public String summary() {
    return "try several methods over many seeds: error, coverage and time";
  }

  @Override
  public Action newAction() {
    return new Compare();
  }

  @Command(
      footer = {
        "",
        "Example:",
        "  quadrille compare beam.toml --budgets 256,1024,4096 \\",
        "    --method study --method 'classic: random, pick-freeze'"
      })
  private static final class Compare implements Action {
    @Mixin private StudyFlags study = new StudyFlags();
    @Mixin private TruthFlags truth = new TruthFlags();
    @Mixin private AnswerFlags answer = new AnswerFlags();

    @Option(
        names = "--method",
        paramLabel = "[LABEL:]PARTS",
        order = 10,
        description =
            "A method: ids or KEY=VALUE, between commas, that change the study's [method]; `study` changes nothing. Default: the study's, beside plain averages of random and Sobol' points.")
    private List<String> methods = new ArrayList<>();

    @Option(
        names = "--budgets",
        paramLabel = "N",
        split = ",",
        order = 11,
        description = "The budgets. Default: a quarter, half and all of the study's.")
    private List<Long> budgets = new ArrayList<>();

    @Option(
        names = {"--seeds", "--repeat"},
        paramLabel = "R",
        order = 12,
        description = "How many seeds, from the study's on. Default: 20.")
    private int seeds = 20;

    @Option(names = "--csv", order = 30, description = "Print the rows as CSV, and nothing else.")
    private boolean csv;

    @Override
    public Object perform(Session session) throws IOException {
      if (csv && answer.json()) {
        throw new InvalidStudyException(
            "give `--csv` or `--json`, not both; the out folder gets both files");
      } else if (seeds < 1 || seeds > MOST_SEEDS) {
        throw new InvalidStudyException(
            "`--seeds` must be from 1 to " + MOST_SEEDS + ", not " + seeds);
      }
      StudyFile file = study.file(session);
      List<InstalledProvider> installed = session.engine().providers();
      session.keepRunsIn(answer.directory(session, study.path()));
      Schedule schedule =
          Schedule.of(session, file, contenders(installed), budgets(file.study()), seeds);
      OutFolder folder = answer.folder(session, study.path());
      if (!schedule.cheap()) {
        session.note(
            "The comparison takes up to "
                + Digits.count(schedule.runs(), "run")
                + " of the model. Those of a simulator are stored, and a time leaves out the runs that were found there.");
      }
      Targets targets = truth.targets(session, file.study(), schedule);
      Standings standings = new Contest(session, schedule, targets).run(file.study());
      standings.warnings().forEach(session::warn);
      if (standings.boards().isEmpty()) {
        throw new StudyFailedException(
            "there is nothing to show, since no method gave what was to be measured");
      }
      Data data = StandingsData.json(standings);
      if (answer.json()) {
        session.emit(Json.write(data));
      } else if (csv) {
        StandingsData.csv(standings, session.out());
      } else {
        session.print(StandingsText.tables(standings, session.width()));
      }
      folder.stage(JSON, writer -> writer.write(Json.pretty(data)));
      folder.stage(CSV, writer -> StandingsData.csv(standings, writer));
      OutFolder.Content page =
          writer ->
              ComparisonReport.write(
                  StandingsText.page(standings, file.text(), session.commandLine(), installed),
                  writer);
      // The page is the folder's report too, unless a run's report stands there.
      List<String> pages =
          Files.exists(folder.path().resolve("result.json"))
              ? List.of(PAGE)
              : List.of(PAGE, "report.html");
      for (String name : pages) {
        folder.stage(name, page);
      }
      folder.commit(Stream.concat(Stream.of(JSON, CSV), pages.stream()).toList());
      if (!answer.json() && !csv) {
        session.note(
            "The plots are in " + folder.shown(PAGE) + ", beside " + CSV + " and " + JSON + ".");
      }
      return data;
    }

    private List<Contender> contenders(List<InstalledProvider> installed) {
      List<Contender> contenders =
          (methods.isEmpty() ? Contender.USUAL : methods)
              .stream().map(text -> Contender.parse(text, installed)).toList();
      Set<String> labels = new HashSet<>();
      for (Contender contender : contenders) {
        if (!labels.add(contender.label())) {
          throw new InvalidStudyException(
              "two methods are called `"
                  + contender.label()
                  + "`; give each its own label, as in --method 'first: random'");
        }
      }
      return contenders;
    }

    private List<Long> budgets(Study given) {
      for (long budget : budgets) {
        if (budget < 1 || budget > Study.MAX_RUNS) {
          throw new InvalidStudyException(
              "each of `--budgets` must be from 1 to 2^31, not " + budget);
        }
      }
      Stream<Long> chosen =
          budgets.isEmpty()
              ? Stream.of(given.runs() / 4, given.runs() / 2, given.runs())
              : budgets.stream();
      return chosen.filter(budget -> budget > 0).distinct().sorted().toList();
    }
  }
}

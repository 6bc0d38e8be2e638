package org.quadrille.cli.compare;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.compare.Comparison;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.study.Study;
import org.quadrille.cli.Action;
import org.quadrille.cli.AnswerFlags;
import org.quadrille.cli.OutFolder;
import org.quadrille.cli.Session;
import org.quadrille.cli.StudyFlags;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Several methods over many seeds: error, coverage and time. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class CompareCommand implements Subcommand {
  private static final String REPORT = "report.html";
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
      }
      Quadrille quadrille = session.quadrille();
      Comparison comparison = comparison(session);
      session.keepRunsIn(answer.directory(session, study.path()));
      OutFolder folder = answer.folder(session, study.path());
      folder.claim(List.of(JSON, CSV, PAGE), session.resolve(study.path()));
      ComparisonResult result = quadrille.compare(comparison, session.settings());
      result.warnings().forEach(session::warn);
      if (answer.json()) {
        session.emit(Json.write(result.data()));
      } else if (csv) {
        ComparisonText.csv(result, session.out());
      } else {
        session.print(ComparisonText.tables(result, session.width()));
      }
      folder.stage(JSON, writer -> quadrille.export(result, "json", writer));
      folder.stage(CSV, writer -> ComparisonText.csv(result, writer));
      // The page is the folder's report too, unless another report stands there.
      List<String> pages =
          Files.exists(folder.path().resolve("result.json")) || folder.isForeign(REPORT)
              ? List.of(PAGE)
              : List.of(PAGE, REPORT);
      for (String name : pages) {
        folder.stage(name, writer -> quadrille.export(result, "html", writer));
      }
      folder.commit(Stream.concat(Stream.of(JSON, CSV), pages.stream()).toList());
      if (!answer.json() && !csv) {
        session.note(
            "The plots are in " + folder.shown(PAGE) + ", beside " + CSV + " and " + JSON + ".");
      }
      return result.data();
    }

    private Comparison comparison(Session session) {
      Study given = study.read(session);
      Comparison comparison = Comparison.of(given).seeds(seeds).budgets(budgets);
      for (String text : methods.isEmpty() ? Contender.USUAL : methods) {
        Contender contender = Contender.parse(text, session.quadrille().providers());
        Study variant = given.source().orElseThrow().with(contender.settings());
        if (contender.setsRuns()) {
          comparison.methodAtOwnBudget(contender.label(), variant);
        } else {
          comparison.method(contender.label(), variant);
        }
      }
      truth.applyTo(comparison, session);
      return comparison;
    }
  }
}

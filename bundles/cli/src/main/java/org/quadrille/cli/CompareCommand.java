package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.Quadrille;
import org.quadrille.api.compare.Comparison;
import org.quadrille.api.compare.ComparisonResult;
import org.quadrille.api.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Several methods over many seeds: error, coverage and time. */
@Command(
    footer = {
      "",
      "Example:",
      "  quadrille compare beam.toml --budgets 256,1024,4096 \\",
      "    --method study --method 'classic: random, pick-freeze'"
    })
final class CompareCommand implements Action {
  private static final String REPORT = "report.html";
  private static final String PAGE = "compare.html";
  private static final String JSON = "compare.json";
  private static final String CSV = "compare.csv";

  @Mixin private StudyFlags study = new StudyFlags();

  @Option(
      names = "--method",
      paramLabel = "[LABEL:]PARTS",
      description =
          "A method: ids or KEY=VALUE, between commas, that change the study's [method]; `study` changes nothing. Default: the study's, beside plain averages of random and Sobol' points.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--budgets",
      paramLabel = "N",
      split = ",",
      description = "The budgets. Default: a quarter, half and all of the study's.")
  private List<Long> budgets = new ArrayList<>();

  @Option(
      names = {"--seeds", "--repeat"},
      paramLabel = "R",
      description = "How many seeds, from the study's on. Default: 20.")
  private int seeds = 20;

  @Option(names = "--csv", description = "Print the rows as CSV, and nothing else.")
  private boolean csv;

  @Mixin private TruthFlags truth = new TruthFlags();
  @Mixin private AnswerFlags answer = new AnswerFlags();

  @Override
  public Object perform(Session session) throws IOException {
    if (csv && answer.json()) {
      throw new InvalidStudyException(
          "give `--csv` or `--json`, not both; the out folder gets both files");
    }
    Quadrille quadrille = session.quadrille();
    Comparison comparison = comparison(session);

    OutFolder folder = answer.folder(session, study.path());
    folder.claim(List.of(JSON, CSV, PAGE), session.resolve(study.path()));
    ComparisonResult result =
        quadrille.compare(comparison, session.settings().withDirectory(folder.path()));
    result.warnings().forEach(session::warn);
    if (csv) {
      ComparisonText.csv(result, session.out());
    } else {
      session.answer(
          answer.json(), result.data(), () -> ComparisonText.tables(result, session.terminal()));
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

package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Names the runs that would help most. */
final class SuggestCommand implements Action {

  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The out folder of a run or an analysis.")
  private Path folder = Path.of("");

  @Option(names = "--runs", paramLabel = "N", description = "How many runs. Default: 8.")
  private int runs = 8;

  @Override
  public @Nullable Object perform(Session session) throws IOException {
    FittedModel model = session.quadrille().fitted(session.resolve(folder));
    double[][] points = model.suggest(runs, session.settings());
    long made =
        Optional.of(session.resolve(folder).resolve("result.json"))
            .filter(Files::isRegularFile)
            .map(file -> ResultJson.fromData(Json.read(file)))
            .map(result -> result.runs().used() + result.runs().failed())
            .orElse(0L);
    RowPrinter rows = RowPrinter.ofRuns(session, model.inputs());
    rows.print(made + 1, points);
    return rows.finish();
  }
}

package org.quadrille.cli.predict;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.cli.Action;
import org.quadrille.cli.RowPrinter;
import org.quadrille.cli.Session;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Names the runs that would help most. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class SuggestCommand implements Subcommand {
  @Override
  public String name() {
    return "suggest";
  }

  @Override
  public String summary() {
    return "print the most useful next runs as CSV, to make them yourself";
  }

  @Override
  public Action newAction() {
    return new Suggest();
  }

  private static final class Suggest implements Action {
    @Parameters(
        index = "0",
        paramLabel = "DIR",
        description = "The out folder of a run or an analysis.")
    private Path folder = Path.of("");

    @Option(
        names = "--runs",
        paramLabel = "N",
        order = 10,
        description = "How many runs. Default: 8.")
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
}

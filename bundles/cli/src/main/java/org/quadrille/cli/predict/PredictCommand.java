package org.quadrille.cli.predict;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.result.Warning;
import org.quadrille.cli.Action;
import org.quadrille.cli.Session;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.csv.CsvWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Evaluates a saved surrogate at new points. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class PredictCommand implements Subcommand {
  @Override
  public String name() {
    return "predict";
  }

  @Override
  public String summary() {
    return "evaluate a saved surrogate at new points";
  }

  @Override
  public Action newAction() {
    return new Predict();
  }

  @Command(
      footer =
          "%nIt prints CSV: the inputs, each output, then NAME_low and NAME_high for each output.")
  private static final class Predict implements Action {
    @Parameters(
        index = "0",
        paramLabel = "DIR",
        description = "The out folder of a run or an analysis.")
    private Path folder = Path.of("");

    @Parameters(
        index = "1",
        paramLabel = "TABLE",
        description = "The points, with a column for each input; - for stdin.")
    private Path table = Path.of("");

    @Override
    public Object perform(Session session) throws IOException {
      FittedModel model = session.quadrille().fitted(session.resolve(folder));
      model.warnings().forEach(session::warn);
      PredictionsFile file = new PredictionsFile(model, new CsvWriter(session.out()));
      List<Warning> warnings =
          model.predict(
              session.resolve(table),
              block -> {
                session.checkpoint();
                file.write(block);
              });
      long count = file.finish();
      warnings.forEach(session::warn);
      return count;
    }
  }
}

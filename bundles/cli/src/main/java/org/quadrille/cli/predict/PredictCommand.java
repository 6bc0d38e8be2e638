package org.quadrille.cli.predict;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.study.Input;
import org.quadrille.cli.Action;
import org.quadrille.cli.Session;
import org.quadrille.cli.Subcommand;
import org.quadrille.cli.saved.SavedStudy;
import org.quadrille.cli.saved.SurrogateFile;
import org.quadrille.engine.registry.Lease;
import org.quadrille.formats.table.CsvWriter;
import org.quadrille.formats.table.TableReader;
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
        description = "The points, with a column for each input.")
    private Path table = Path.of("");

    @Override
    public Object perform(Session session) throws IOException {
      Lease lease = session.engine().lease();
      Path file = find(session.resolve(folder));
      SavedStudy study = lease.guard(() -> SavedStudy.read(file, lease));
      List<String> names = study.inputs().stream().map(Input::name).toList();
      try (TableReader reader = TableReader.open(session.resolve(table), names)) {
        NewPoints points = new NewPoints(reader, study.inputs());
        Predictions predictions = new Predictions(study, new CsvWriter(session.out()));
        study.warnings().forEach(session::warn);
        for (double[][] block = points.next(predictions.blockSize());
            block[0].length > 0;
            block = points.next(predictions.blockSize())) {
          session.checkpoint();
          lease.check();
          double[][] inputs = block;
          predictions.write(inputs, lease.guard(() -> predictions.at(inputs)));
        }
        predictions.finish();
        points.warnings().forEach(session::warn);
        return points.count();
      }
    }

    private Path find(Path given) {
      Path file = Files.isDirectory(given) ? given.resolve(SurrogateFile.NAME) : given;
      if (Files.isDirectory(given) && !Files.exists(file)) {
        throw new InvalidStudyException(
            folder
                + " holds no "
                + SurrogateFile.NAME
                + (Files.exists(given.resolve("result.json"))
                    ? ", as its study had no surrogate that can predict; run it again with one, such as `--set method.surrogate=auto`"
                    : "; name the out folder of `run` or `analyze`"));
      } else if (!Files.exists(file)
          || !(Files.isDirectory(given) || file.toString().endsWith(".json"))) {
        throw new InvalidStudyException(
            folder
                + " is no folder; name the out folder of `run` or `analyze` first, such as"
                + " study.out, and then the table");
      }
      return file;
    }
  }
}

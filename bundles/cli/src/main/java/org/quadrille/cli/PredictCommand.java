package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Evaluates a saved surrogate at new points. */
@Command(
    footer =
        "%nIt prints CSV: the inputs, each output, then NAME_low and NAME_high for each output, and NAME_sd for its noise.")
final class PredictCommand implements Action {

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
  public @Nullable Object perform(Session session) throws IOException {
    FittedModel model = session.quadrille().fitted(session.resolve(folder));
    model.warnings().forEach(session::warn);
    RowPrinter printer = new RowPrinter(session, model.inputs(), header(model));
    List<Warning> warnings =
        model.predict(
            session.resolve(table),
            block -> {
              session.checkpoint();
              double[][] bounds = new double[2 * block.values().length][];
              Arrays.setAll(bounds, k -> (k % 2 == 0 ? block.low() : block.high())[k / 2]);
              printer.print(block.inputs(), block.values(), bounds, model.noise(block));
            });
    Rows rows = printer.finish();
    warnings.forEach(session::warn);
    return rows;
  }

  private static List<String> header(FittedModel model) {
    List<String> names = new ArrayList<>(model.inputs().stream().map(Input::name).toList());
    names.addAll(model.outputs());
    model.outputs().forEach(name -> names.addAll(List.of(name + "_low", name + "_high")));
    model.noisyOutputs().forEach(name -> names.add(name + "_sd"));
    Set<String> header = new LinkedHashSet<>();
    for (String name : names) {
      String unique = name;
      while (!header.add(unique)) {
        unique += "_";
      }
    }
    return List.copyOf(header);
  }
}

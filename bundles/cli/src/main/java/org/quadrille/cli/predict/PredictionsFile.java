package org.quadrille.cli.predict;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.predict.Prediction;
import org.quadrille.api.study.Input;
import org.quadrille.formats.csv.CsvWriter;

/** Writes points with their predictions and error bounds as CSV. */
final class PredictionsFile {
  private final FittedModel model;
  private final CsvWriter csv;
  private long rows;

  PredictionsFile(FittedModel model, CsvWriter csv) {
    this.model = model;
    this.csv = csv.withInputs(model.inputs());
  }

  void write(Prediction block) {
    double[][] bounds = new double[2 * block.values().length][];
    Arrays.setAll(bounds, k -> (k % 2 == 0 ? block.low() : block.high())[k / 2]);
    try {
      begin();
      // Whole rows reach stdout, even if a later one cannot be read.
      csv.rows(block.inputs(), block.values(), bounds).flush();
      rows += block.inputs()[0].length;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the number of rows. */
  long finish() throws IOException {
    begin();
    csv.flush();
    return rows;
  }

  private void begin() throws IOException {
    if (rows > 0) {
      return;
    }
    Set<String> header = new LinkedHashSet<>();
    Stream.of(
            model.inputs().stream().map(Input::name),
            model.outputs().stream(),
            model.outputs().stream().flatMap(name -> Stream.of(name + "_low", name + "_high")))
        .flatMap(names -> names)
        .forEach(
            name -> {
              String unique = name;
              while (!header.add(unique)) {
                unique += "_";
              }
            });
    csv.header(List.copyOf(header));
  }
}

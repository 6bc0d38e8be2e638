package org.quadrille.cli.predict;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.study.Input;
import org.quadrille.cli.saved.SavedStudy;
import org.quadrille.formats.table.CsvWriter;

/** Writes points with their predictions and error bounds as CSV. */
final class Predictions {
  private static final int BLOCK_VALUES = 1 << 18;
  private static final int MOST_ROWS = 4096;

  private final SavedStudy study;
  private final CsvWriter csv;
  private final int[] varying;
  private boolean begun;

  Predictions(SavedStudy study, CsvWriter csv) {
    this.study = study;
    this.csv = csv;
    varying =
        IntStream.range(0, study.inputs().size())
            .filter(j -> SavedStudy.varies(study.inputs().get(j)))
            .toArray();
  }

  /** Rows at a time, so that memory depends on neither the table's length nor its width. */
  int blockSize() {
    int width = study.inputs().size() + 3 * study.outputs().size();
    return Math.max(16, Math.min(MOST_ROWS, BLOCK_VALUES / width));
  }

  /** A column for each output; NaN in the rows that lack an input. */
  double[][] at(double[][] inputs) {
    int[] rows =
        IntStream.range(0, inputs[0].length).filter(row -> isComplete(inputs, row)).toArray();
    double[][] points =
        Arrays.stream(varying)
            .mapToObj(j -> Arrays.stream(rows).mapToDouble(row -> inputs[j][row]).toArray())
            .toArray(double[][]::new);
    double[][] values = new double[study.outputs().size()][inputs[0].length];
    for (int output = 0; output < values.length; output++) {
      Arrays.fill(values[output], Double.NaN);
      double[] predicted =
          rows.length == 0 ? points[0] : study.outputs().get(output).function().apply(points);
      for (int i = 0; i < rows.length; i++) {
        values[output][rows[i]] = predicted[i];
      }
    }
    return values;
  }

  void write(double[][] inputs, double[][] values) throws IOException {
    begin();
    double[][] bounds = new double[2 * values.length][];
    for (int output = 0; output < values.length; output++) {
      double error = study.outputs().get(output).error();
      bounds[2 * output] = Arrays.stream(values[output]).map(value -> value - error).toArray();
      bounds[2 * output + 1] = Arrays.stream(values[output]).map(value -> value + error).toArray();
    }
    // Whole rows reach stdout, even if a later one cannot be read.
    csv.rows(inputs, values, bounds).flush();
  }

  void finish() throws IOException {
    begin();
    csv.flush();
  }

  private boolean isComplete(double[][] inputs, int row) {
    for (int j : varying) {
      if (Double.isNaN(inputs[j][row])) {
        return false;
      }
    }
    return true;
  }

  private void begin() throws IOException {
    if (begun) {
      return;
    }
    begun = true;
    List<String> outputs = study.outputs().stream().map(SavedStudy.Output::name).toList();
    Set<String> header = new LinkedHashSet<>();
    Stream.of(
            study.inputs().stream().map(Input::name),
            outputs.stream(),
            outputs.stream().flatMap(name -> Stream.of(name + "_low", name + "_high")))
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

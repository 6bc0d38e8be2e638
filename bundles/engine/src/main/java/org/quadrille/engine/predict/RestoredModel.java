package org.quadrille.engine.predict;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.predict.Prediction;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.engine.registry.Lease;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.table.TableReader;
import org.quadrille.formats.text.Wording;

/** Saved surrogates, restored by their fitters. */
public final class RestoredModel implements FittedModel {
  private static final int BLOCK_VALUES = 1 << 18;
  private static final int MOST_ROWS = 4096;

  private final Data saved;
  private final SavedStudy study;
  private final Lease lease;

  private RestoredModel(Data saved, SavedStudy study, Lease lease) {
    this.saved = saved;
    this.study = study;
    this.lease = lease;
  }

  /** The model of the content of {@code surrogate.json}. */
  public static RestoredModel of(Data saved, Lease lease) {
    return new RestoredModel(saved, lease.guard(() -> SavedStudy.of(saved, lease)), lease);
  }

  /** The model in a file or an out folder. */
  public static RestoredModel read(Path given, Lease lease) {
    Path file = SurrogateFile.find(given);
    Data saved = Json.read(file);
    try {
      return of(saved, lease);
    } catch (InvalidStudyException wrong) {
      throw new InvalidStudyException(file + ": " + wrong.getMessage());
    }
  }

  @Override
  public List<Input> inputs() {
    return study.inputs();
  }

  @Override
  public List<String> outputs() {
    return study.outputs().stream().map(SavedStudy.Output::name).toList();
  }

  @Override
  public List<Warning> warnings() {
    return study.warnings();
  }

  @Override
  public Prediction predict(double[][] points) {
    if (points.length != inputs().size()
        || Arrays.stream(points).anyMatch(column -> column.length != points[0].length)) {
      throw new InvalidStudyException(
          "the points need a column for each of the "
              + Wording.count(inputs().size(), "input")
              + ", all of one length");
    }
    PointChecks checks = new PointChecks(inputs());
    checks.add(points, row -> "point " + (row + 1));
    return at(points, checks.warnings());
  }

  @Override
  public List<Warning> predict(Path table, Consumer<Prediction> listener) {
    // Memory depends on neither the table's length nor its width.
    int rows =
        Math.max(
            16, Math.min(MOST_ROWS, BLOCK_VALUES / (inputs().size() + 3 * study.outputs().size())));
    try (TableReader reader =
        TableReader.open(table, inputs().stream().map(Input::name).toList())) {
      NewPoints points = new NewPoints(reader, inputs(), new PointChecks(inputs()));
      for (double[][] block = points.next(rows); block[0].length > 0; block = points.next(rows)) {
        listener.accept(at(block, List.of()));
      }
      return points.warnings();
    }
  }

  @Override
  public void save(Path file) throws IOException {
    Json.write(saved, file);
  }

  private Prediction at(double[][] points, List<Warning> warnings) {
    lease.check();
    double[][] varying =
        IntStream.range(0, points.length)
            .filter(j -> inputs().get(j).varies())
            .mapToObj(j -> points[j])
            .toArray(double[][]::new);
    int[] rows =
        IntStream.range(0, points[0].length).filter(row -> isComplete(varying, row)).toArray();
    double[][] complete = Columns.select(varying, rows);
    double[][][] columns = new double[3][study.outputs().size()][points[0].length];
    for (int k = 0; k < study.outputs().size(); k++) {
      SavedStudy.Output output = study.outputs().get(k);
      double[] predicted =
          rows.length == 0 ? complete[0] : lease.guard(() -> output.function().apply(complete));
      for (double[][] part : columns) {
        Arrays.fill(part[k], Double.NaN);
      }
      for (int i = 0; i < rows.length; i++) {
        columns[0][k][rows[i]] = predicted[i];
        columns[1][k][rows[i]] = predicted[i] - output.error();
        columns[2][k][rows[i]] = predicted[i] + output.error();
      }
    }
    return new Prediction(points, columns[0], columns[1], columns[2], warnings);
  }

  private static boolean isComplete(double[][] columns, int row) {
    for (double[] column : columns) {
      if (Double.isNaN(column[row])) {
        return false;
      }
    }
    return true;
  }
}

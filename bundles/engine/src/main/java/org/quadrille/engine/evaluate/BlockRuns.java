package org.quadrille.engine.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.quadrille.api.StudyCancelledException;
import org.quadrille.api.StudyFailedException;
import org.quadrille.api.model.BlockModel;
import org.quadrille.api.plan.Trial;
import org.quadrille.api.provider.Workers;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Study;
import org.quadrille.engine.schedule.Columns;
import org.quadrille.engine.schedule.ProgressMeter;

/** The runs of a model that computes in this process, on the study's threads. */
final class BlockRuns extends ModelRuns {
  private final BlockModel model;
  private final Workers workers;

  private final boolean unkept;

  BlockRuns(Study study, BlockModel model, Workers workers, boolean unkept) {
    super(study, model);
    this.model = model;
    this.workers = workers;
    this.unkept = unkept;
  }

  @Override
  public List<Warning> warnings() {
    return unkept
        ? List.of(
            new Warning(
                "runs-not-kept",
                "the function's runs are not kept in the directory, since a change in its code could not be seen; give the study a `modelVersion` to keep them"))
        : List.of();
  }

  @Override
  public double[][] evaluate(long first, double[][] inputs, ProgressMeter progress) {
    int size = inputs[0].length;
    int batch = Math.max(1, model.batchSize());
    if (batch >= size) {
      return evaluateBatch(first, inputs, progress);
    }
    double[][] columns = new double[model.columns().size()][size];
    workers.forEach(
        (size + batch - 1) / batch,
        task -> {
          int from = task * batch;
          double[][] points = Columns.range(inputs, from, Math.min(size, from + batch));
          double[][] part = evaluateBatch(first + from, points, progress);
          for (int j = 0; j < columns.length; j++) {
            System.arraycopy(part[j], 0, columns[j], from, part[j].length);
          }
        });
    return columns;
  }

  @Override
  public Trial trial(double[][] point) {
    long started = System.nanoTime();
    double[][] columns = evaluate(0, point, new ProgressMeter(ignored -> {}, 1));
    return ended(started, point, columns, Optional.empty(), OptionalInt.of(workers.threads()));
  }

  private double[][] evaluateBatch(long first, double[][] inputs, ProgressMeter progress) {
    int size = inputs[0].length;
    int width = model.columns().size();
    double[][] columns;
    try {
      columns = model.evaluate(inputs);
    } catch (StudyFailedException | StudyCancelledException stop) {
      throw stop;
    } catch (RuntimeException thrown) {
      failed(first, "the model threw " + thrown);
      columns = new double[width][size];
      Arrays.stream(columns).forEach(column -> Arrays.fill(column, Double.NaN));
    }
    if (columns.length != width
        || Arrays.stream(columns).anyMatch(column -> column.length != size)) {
      throw new StudyFailedException(
          "the model must give "
              + width
              + " column(s) of "
              + size
              + " value(s): one column for each output");
    }
    progress.ran(size);
    return columns;
  }
}

package org.quadrille.multifidelity.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.experiment.Batch;
import org.quadrille.api.method.Setup;
import org.quadrille.api.method.Surrogate;
import org.quadrille.api.method.SurrogatePlan;
import org.quadrille.api.method.Training;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.validation.OutputScale;

/**
 * Fits the study's surrogate to values at the first points of the design.
 *
 * @param unit how many consecutive points belong together
 * @param limit the most runs to learn from
 */
public record Fitter(SurrogatePlan plan, Batch.Points points, int unit, int limit, Setup setup) {
  /** The scale of values that are fitted as they are. */
  static final OutputScale STANDARD = new OutputScale(0, 1);

  private static final int BLOCK = 1024;
  private static final int SPARE_RUNS = 6;

  /** The same for trial fits. */
  Fitter quick() {
    return new Fitter(plan.quick(), points, unit, limit, setup);
  }

  /** How many of so many runs a surrogate learns from. */
  int learnt(int runs) {
    return Math.min(runs, Math.min(limit, plan.trainingLimit()) / unit * unit);
  }

  /**
   * The inputs at the first points, and their squares, as far as a regression on so many points can
   * bear them.
   *
   * @param models how many further terms that regression has
   */
  double[][] trend(int rows, int models) {
    double[][] linear =
        Arrays.stream(points.get(0, rows))
            .map(column -> OutputScale.of(column).standardise(column))
            .toArray(double[][]::new);
    int room = rows / unit - models - SPARE_RUNS;
    Stream<double[]> squares =
        room >= 3 * linear.length
            ? Arrays.stream(linear).map(column -> Vectors.product(column, column))
            : Stream.empty();
    return room < linear.length
        ? new double[0][]
        : Stream.concat(Arrays.stream(linear), squares).toArray(double[][]::new);
  }

  /** Fits several columns of as many values, which are NaN where a run failed. */
  List<Fit> fit(List<double[]> columns) {
    return fit(columns, Collections.nCopies(columns.size(), STANDARD));
  }

  /**
   * The same, with each column's surrogate on a scale of its own. Columns that failed alike share
   * the work.
   */
  List<Fit> fit(List<double[]> columns, List<OutputScale> scales) {
    Fit[] fits = new Fit[columns.size()];
    Map<BitSet, List<Integer>> byRows = new LinkedHashMap<>();
    for (int k = 0; k < fits.length; k++) {
      double[] column = columns.get(k);
      fits[k] = Fit.average(column, scales.get(k), setup.confidence());
      if (Arrays.stream(scales.get(k).restore(OutputRuns.finite(column)))
              .distinct()
              .limit(2)
              .count()
          > 1) {
        BitSet rows = new BitSet();
        IntStream.range(0, column.length)
            .filter(run -> !Double.isNaN(column[run]))
            .forEach(rows::set);
        byRows.computeIfAbsent(rows, key -> new ArrayList<>()).add(k);
      }
    }
    List<Map.Entry<BitSet, List<Integer>>> batches = List.copyOf(byRows.entrySet());
    setup
        .workers()
        .forEach(
            batches.size(),
            task -> {
              int[] rows = batches.get(task).getKey().stream().toArray();
              List<Integer> members = batches.get(task).getValue();
              List<Surrogate> surrogates =
                  attempt(
                      new Training(
                          Matrices.pick(points.get(0, columns.get(0).length), rows),
                          members.stream()
                              .map(k -> scales.get(k).restore(Vectors.pick(columns.get(k), rows)))
                              .toArray(double[][]::new),
                          Arrays.stream(rows).map(row -> row / unit).toArray(),
                          0));
              setup
                  .workers()
                  .forEach(
                      surrogates.size(),
                      i -> {
                        int k = members.get(i);
                        fits[k] =
                            Fit.of(surrogates.get(i), columns.get(k), scales.get(k))
                                .filter(fit -> fit.meanSquaredError() < fits[k].meanSquaredError())
                                .orElse(fits[k]);
                      });
            });
    return List.of(fits);
  }

  /** A fit's values at the points from one number up to another. */
  double[] predict(Fit fit, int from, int to) {
    double[] values = new double[to - from];
    int block = BLOCK * unit;
    setup
        .workers()
        .forEach(
            (values.length + block - 1) / block,
            task -> {
              int count = Math.min(block, values.length - task * block);
              System.arraycopy(
                  fit.at(points.get(from + (long) task * block, count)),
                  0,
                  values,
                  task * block,
                  count);
            });
    return values;
  }

  private List<Surrogate> attempt(Training training) {
    try {
      return plan.fit(training);
    } catch (InvalidStudyException tooFewRuns) {
      return List.of();
    }
  }
}

package org.quadrille.multifidelity.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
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
import org.quadrille.numerics.work.Parallel;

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
      double[] known = scales.get(k).restore(OutputRuns.finite(column));
      if (Arrays.stream(known).anyMatch(value -> value != known[0])) {
        BitSet rows = new BitSet();
        Arrays.stream(OutputRuns.worked(column.length, column)).forEach(rows::set);
        byRows.computeIfAbsent(rows, key -> new ArrayList<>()).add(k);
      }
    }
    List<List<Integer>> batches = List.copyOf(byRows.values());
    setup.workers().forEach(batches.size(), task -> improve(fits, batches.get(task), columns));
    return List.of(fits);
  }

  /** Replaces the averages of columns that failed alike, where a surrogate predicts better. */
  private void improve(Fit[] fits, List<Integer> members, List<double[]> columns) {
    double[] first = columns.get(members.get(0));
    int[] rows = OutputRuns.worked(first.length, first);
    double[][] outputs =
        members.stream()
            .map(k -> fits[k].scale().restore(Vectors.pick(columns.get(k), rows)))
            .toArray(double[][]::new);
    int[] units = Arrays.stream(rows).map(row -> row / unit).toArray();
    List<Surrogate> surrogates =
        attempt(new Training(Matrices.pick(points.get(0, first.length), rows), outputs, units, 0));
    IntConsumer compare =
        i -> {
          int k = members.get(i);
          Fit.of(surrogates.get(i), columns.get(k), fits[k].scale())
              .filter(fit -> fit.meanSquaredError() < fits[k].meanSquaredError())
              .ifPresent(fit -> fits[k] = fit);
        };
    setup.workers().forEach(surrogates.size(), compare);
  }

  /** A fit's values at the points from one number up to another. */
  double[] predict(Fit fit, int from, int to) {
    int block = BLOCK * unit;
    IntFunction<double[]> part =
        k -> fit.at(points.get(from + (long) k * block, Math.min(block, to - from - k * block)));
    return Parallel.map(setup.workers(), (to - from + block - 1) / block, part).stream()
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private List<Surrogate> attempt(Training training) {
    try {
      return plan.fit(training);
    } catch (InvalidStudyException tooFewRuns) {
      return List.of();
    }
  }
}

package org.quadrille.sensitivity.dependence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.method.Setup;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.work.Parallel;

/**
 * Counts runs into a {@link CountTable} for each input. The first runs are held, and set the cells'
 * edges; after them its memory is flat.
 */
final class Tally {
  private static final int SLICES = 80;
  private static final int RANGES = 128;
  private static final int MOST_HELD = 1 << 14;
  private static final int HELD_VALUES = 1 << 22;

  /**
   * The tables of more pairs of an input and an output would take over 160 MB; the first runs must
   * do there.
   */
  private static final int MOST_TABLES = 4096;

  private final Setup setup;
  private final int room;
  private final List<Rows> held = new ArrayList<>();
  private final List<Counts> tables = new ArrayList<>();
  private @Nullable Cells output;
  private long count;

  /** Some runs of a block, whose columns all outputs share. */
  private record Rows(double[][] inputs, double[] values, int[] rows) {
    int[] ranges(Cells output) {
      return Arrays.stream(rows).map(row -> output.of(values[row])).toArray();
    }
  }

  private record Counts(int input, Cells slices, int[][] cells) {
    void add(Rows runs, int[] ranges) {
      double[] column = runs.inputs[input];
      for (int k = 0; k < ranges.length; k++) {
        cells[slices.of(column[runs.rows[k]])][ranges[k]]++;
      }
    }
  }

  Tally(Setup setup) {
    this.setup = setup;
    this.room =
        Math.max(256, Math.min(MOST_HELD, HELD_VALUES / (setup.dimension() + setup.outputs())));
  }

  /** Takes in every so many runs, but for the failed ones. */
  void add(double[][] inputs, double[] values, int step) {
    int[] rows =
        IntStream.range(0, values.length)
            .filter(row -> row % step == 0 && Double.isFinite(values[row]))
            .toArray();
    int kept = (int) Math.max(0, Math.min(rows.length, room - count));
    if (kept > 0) {
      held.add(new Rows(inputs, values, Arrays.copyOf(rows, kept)));
      count += kept;
    }
    if (kept == rows.length || (long) setup.dimension() * setup.outputs() > MOST_TABLES) {
      return;
    } else if (output == null) {
      output = outputCells();
      IntStream.range(0, setup.dimension()).mapToObj(heldCounts(output)).forEach(tables::add);
      held.clear();
    }
    Rows later = new Rows(inputs, values, Arrays.copyOfRange(rows, kept, rows.length));
    int[] ranges = later.ranges(output);
    tables.forEach(table -> table.add(later, ranges));
    count += ranges.length;
  }

  /** The number of runs that count. */
  long count() {
    return count;
  }

  /** Something of each input's table. There must be a run. */
  <T> List<T> map(Function<CountTable, T> measure) {
    IntFunction<Counts> counts = tables.isEmpty() ? heldCounts(outputCells()) : tables::get;
    return Parallel.map(
        setup.workers(),
        setup.dimension(),
        input -> {
          Counts own = counts.apply(input);
          return measure.apply(CountTable.of(own.cells, own.slices.isOrdered()));
        });
  }

  private Cells outputCells() {
    return Cells.of(heldColumn(Rows::values), RANGES);
  }

  private IntFunction<Counts> heldCounts(Cells cells) {
    List<int[]> ranges = held.stream().map(runs -> runs.ranges(cells)).toList();
    return input -> {
      List<String> names = setup.inputs().get(input).categories();
      Cells slices =
          names.isEmpty()
              ? Cells.of(heldColumn(runs -> runs.inputs[input]), SLICES)
              : Cells.ofNames(names.size());
      Counts counts = new Counts(input, slices, new int[slices.count()][cells.count()]);
      IntStream.range(0, held.size()).forEach(k -> counts.add(held.get(k), ranges.get(k)));
      return counts;
    };
  }

  private double[] heldColumn(Function<Rows, double[]> column) {
    return held.stream()
        .flatMapToDouble(runs -> Arrays.stream(Vectors.pick(column.apply(runs), runs.rows)))
        .toArray();
  }
}

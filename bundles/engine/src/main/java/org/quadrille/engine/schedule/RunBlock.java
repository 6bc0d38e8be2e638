package org.quadrille.engine.schedule;

import java.util.Arrays;
import java.util.List;
import org.quadrille.api.model.Runs;
import org.quadrille.numerics.linear.Matrices;

/**
 * Consecutive runs.
 *
 * @param first the number of the first one in the study, from 0
 * @param inputs a column for each input that varies
 * @param outputs a column for each output
 * @param extras the further columns that the surrogate asked for
 */
public record RunBlock(long first, double[][] inputs, double[][] outputs, double[][] extras) {
  /** Points that have not been run. */
  public static RunBlock ofPoints(long first, double[][] inputs) {
    return new RunBlock(first, inputs, new double[0][], new double[0][]);
  }

  /** The number of runs. */
  public int size() {
    return inputs[0].length;
  }

  /** Blocks one after another, as one. */
  public static RunBlock join(List<RunBlock> blocks) {
    return blocks.size() == 1
        ? blocks.get(0)
        : new RunBlock(
            blocks.get(0).first,
            Matrices.stack(blocks.stream().map(RunBlock::inputs).toList()),
            Matrices.stack(blocks.stream().map(RunBlock::outputs).toList()),
            Matrices.stack(blocks.stream().map(RunBlock::extras).toList()));
  }

  /** Runs whose columns past the outputs are the extras. */
  public static RunBlock of(Runs runs, int outputs) {
    double[][] columns = runs.outputs();
    return new RunBlock(
        runs.first(),
        runs.inputs(),
        Arrays.copyOf(columns, outputs),
        Arrays.copyOfRange(columns, outputs, columns.length));
  }

  /** The same without the extras. */
  public Runs runs() {
    return new Runs(first, inputs, outputs);
  }

  /** These runs and then others, without the extras. */
  public RunBlock plus(RunBlock more) {
    return new RunBlock(
        first,
        Matrices.stack(List.of(inputs, more.inputs)),
        Matrices.stack(List.of(outputs, more.outputs)),
        new double[0][]);
  }

  /** These rows, as runs that are numbered from one on. */
  public RunBlock select(long number, int[] rows) {
    return new RunBlock(
        number,
        Matrices.pick(inputs, rows),
        Matrices.pick(outputs, rows),
        Matrices.pick(extras, rows));
  }

  /** The first runs of this block. */
  public RunBlock prefix(int count) {
    return count >= size()
        ? this
        : new RunBlock(
            first,
            Columns.range(inputs, 0, count),
            Columns.range(outputs, 0, count),
            Columns.range(extras, 0, count));
  }
}

package org.quadrille.engine.schedule;

/**
 * Consecutive runs.
 *
 * @param first the number of the first one in the study, from 0
 * @param inputs a column for each input that varies
 * @param outputs a column for each output
 * @param extras the further columns that the surrogate asked for
 */
public record RunBlock(long first, double[][] inputs, double[][] outputs, double[][] extras) {
  /** The number of runs. */
  public int size() {
    return inputs[0].length;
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

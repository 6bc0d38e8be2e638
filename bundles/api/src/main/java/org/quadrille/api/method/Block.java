package org.quadrille.api.method;

/**
 * Some runs of one output. Blocks arrive in the design's order, one at a time.
 *
 * @param inputs a column for each input, in the input's own unit
 * @param values the output in each run
 * @param groups each run's group, see {@link Layout}
 * @param controls {@code [control][run]}; empty unless {@link Evidence#controls()} was called
 * @param first the number in the design of the block's first run, failed or not
 */
public record Block(
    double[][] inputs, double[] values, int[] groups, double[][] controls, long first) {
  /** The number of runs. */
  public int size() {
    return values.length;
  }
}

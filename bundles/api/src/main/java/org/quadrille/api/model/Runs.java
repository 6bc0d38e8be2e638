package org.quadrille.api.model;

/**
 * Consecutive runs of a model. The arrays must not be changed.
 *
 * @param first the number of the first one in the study, from 0
 * @param inputs a column for each input, in the input's own unit
 * @param outputs a column for each output; NaN or an infinity where a run failed
 */
public record Runs(long first, double[][] inputs, double[][] outputs) {
  /** The number of runs. */
  public int size() {
    return inputs[0].length;
  }
}

package org.quadrille.engine.outcome;

/**
 * Sees each run of a study once, in the design's order, a block at a time. No two calls overlap.
 */
@FunctionalInterface
public interface RunObserver {
  /** Looks at nothing. */
  RunObserver NONE = (first, inputs, outputs) -> {};

  /**
   * Some runs have ended. The arrays must not be changed.
   *
   * @param first the number of the first of them, from 0
   * @param inputs a column for each of the study's inputs, constants too
   * @param outputs a column for each output; NaN or an infinity where it failed
   */
  void runs(long first, double[][] inputs, double[][] outputs);
}

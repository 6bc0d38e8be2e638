package org.quadrille.engine.plan;

import org.quadrille.engine.schedule.RunBlock;

/** Turns points into runs: by a model, from a table, or not at all. */
public interface PointSource {
  /**
   * The runs at some points.
   *
   * @param first the number of the first one in the study
   * @param inputs a column for each input that varies, in its own unit
   */
  RunBlock runs(long first, double[][] inputs);

  /** Whether it may be called from several threads at once. */
  default boolean isConcurrent() {
    return true;
  }
}

package org.quadrille.engine.plan;

import org.quadrille.engine.schedule.RunBlock;

/** Turns points into runs: by a model, from a table, or not at all. */
@FunctionalInterface
public interface PointSource {
  /** Gives the points alone. */
  PointSource NO_MODEL =
      (first, inputs) -> new RunBlock(first, inputs, new double[0][], new double[0][]);

  /**
   * The runs at some points.
   *
   * @param first the number of the first one in the study
   * @param inputs a column for each input that varies, in its own unit
   */
  RunBlock runs(long first, double[][] inputs);
}

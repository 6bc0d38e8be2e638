package org.quadrille.api.method;

import java.util.stream.IntStream;

/**
 * The runs that a surrogate is fitted on: its own nodes first, then the design's runs. Failed runs
 * are left out, and no output is constant.
 *
 * @param inputs a column for each input, in the input's own unit
 * @param outputs a column for each output
 * @param units for each run, a number that it shares with the runs that are not independent of it,
 *     such as its antithetic twin; leave these out together when validating
 * @param laterRuns at how many further runs the controls will be evaluated, so that a surrogate can
 *     keep them cheap
 */
public record Training(double[][] inputs, double[][] outputs, int[] units, long laterRuns) {
  /** Runs that are independent of each other, with none to follow. */
  public static Training of(double[][] inputs, double[]... outputs) {
    return new Training(inputs, outputs, IntStream.range(0, inputs[0].length).toArray(), 0);
  }

  /** The number of runs. */
  public int size() {
    return units.length;
  }
}

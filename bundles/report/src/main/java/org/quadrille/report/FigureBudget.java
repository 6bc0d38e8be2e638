package org.quadrille.report;

import java.util.stream.IntStream;

/**
 * How much each output's section may hold, so that the page stays a few megabytes at most.
 *
 * @param points in a scatter plot
 * @param panels scatter plots in a figure
 * @param bars inputs in a bar chart
 * @param rows in a table
 */
record FigureBudget(int points, int panels, int bars, int rows) {
  static FigureBudget amongSections(int sections) {
    return sections <= 20
        ? new FigureBudget(600, 9, 20, 200)
        : new FigureBudget(Math.max(60, 12_000 / sections), 3, 8, Math.max(8, 2000 / sections));
  }

  /** The runs to draw: the first, since every n-th point of a sequence is far from even. */
  int[] dots(double[] values) {
    return IntStream.range(0, values.length)
        .filter(run -> Double.isFinite(values[run]))
        .limit(points)
        .toArray();
  }
}

package org.quadrille.report;

/**
 * How much each output's section may hold, so that the page stays a few megabytes at most.
 *
 * @param points in a scatter plot
 * @param panels scatter plots in a figure
 * @param bars inputs in a bar chart
 * @param rows in a table
 */
record Room(int points, int panels, int bars, int rows) {
  static Room amongSections(int sections) {
    return sections <= 20
        ? new Room(600, 9, 20, 200)
        : new Room(Math.max(60, 12_000 / sections), 3, 8, Math.max(8, 2000 / sections));
  }
}

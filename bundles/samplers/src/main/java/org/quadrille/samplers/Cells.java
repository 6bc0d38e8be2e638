package org.quadrille.samplers;

import org.quadrille.api.method.Sampler;
import org.quadrille.api.study.Study;

/** Grids of m equal cells a side on the unit cube. */
final class Cells {
  private Cells() {}

  /** The coordinate that lies a share of the way through a cell. It is neither 0 nor 1. */
  static double coordinate(double cell, double share, double side) {
    return Math.max(0x1p-53, Math.min(1 - 0x1p-53, (cell + share) / side));
  }

  /** The largest m whose grid has at most so many cells; at least 1. */
  static long side(int dimension, long cells) {
    long side = Math.max(1, Math.round(StrictMath.pow((double) cells, 1.0 / dimension)));
    return side > 1 && count(dimension, side) > cells ? side - 1 : side;
  }

  /** The cells of a grid, or {@link Long#MAX_VALUE} if there are more. */
  static long count(int dimension, long side) {
    return Math.round(StrictMath.pow((double) side, dimension));
  }

  /** Refuses a budget that cannot put so many points in each cell of the coarsest grid. */
  static void requireCoarsest(String id, Sampler.Request request, int pointsPerCell) {
    long cells = count(request.dimension(), 2);
    if (cells <= request.budget() / pointsPerCell) {
      return;
    }
    String fix =
        cells <= Study.MAX_RUNS / pointsPerCell
            ? "the nearest budget that works is "
                + cells * pointsPerCell
                + " runs, and `sobol` takes any"
            : "no budget within the limit of 2^31 runs is enough, so use `sobol` or `latin-hypercube`";
    throw request
        .options()
        .invalid(
            "`"
                + id
                + "` needs "
                + pointsPerCell
                + (pointsPerCell == 1 ? " run" : " runs")
                + " in each of at least 2^"
                + request.dimension()
                + " cells, which is past the budget of "
                + request.budget()
                + "; "
                + fix);
  }
}

package org.quadrille.samplers;

import java.util.List;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.integration.RandomDesign;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Interleaved replicates with one uniform point in each cell of a grid. The cells come in a random
 * order, so that the first runs, which a surrogate learns from, are spread over the whole cube.
 */
record StratifiedDesign(int dimension, long side, int replicates, long seed, List<Warning> warnings)
    implements Design {
  /** Spare budget goes to further replicates, up to this many. */
  private static final int MOST_REPLICATES = 1024;

  /** The finest grid that the budget allows, with room for so many points in each cell. */
  static StratifiedDesign fitting(String id, Sampler.Request request, int pointsPerCell) {
    Cells.requireCoarsest(id, request, pointsPerCell);
    int dimension = request.dimension();
    long visits = request.budget() / pointsPerCell;
    long side = Math.max(2, Cells.side(dimension, visits / Replicates.of(request)));
    long cells = Cells.count(dimension, side);
    int replicates =
        request
            .options()
            .find(Replicates.COUNT)
            .orElse((int) Math.min(visits / cells, MOST_REPLICATES));
    if (replicates > visits / cells) {
      throw request
          .options()
          .invalid(
              Replicates.COUNT,
              replicates
                  + " replicates of 2^"
                  + dimension
                  + " cells are past the budget of "
                  + request.budget()
                  + "; the nearest budget that works is "
                  + replicates * cells * pointsPerCell
                  + " runs, or set `replicates` to "
                  + visits / cells);
    }
    String shape =
        "`"
            + id
            + "` fills "
            + side
            + "^"
            + dimension
            + " cells "
            + (replicates == 1 ? "once" : replicates + " times")
            + (pointsPerCell == 1 ? "" : " with pairs");
    return new StratifiedDesign(
        dimension,
        side,
        replicates,
        request.seed(),
        Budgets.unused(replicates * cells * pointsPerCell, request.budget(), shape));
  }

  @Override
  public long size() {
    return replicates * Cells.count(dimension, side);
  }

  @Override
  public Layout layout() {
    return Layout.replicated(replicates, 1);
  }

  @Override
  public double[][] points(long first, int count) {
    double[][] points = new RandomDesign(dimension, size(), seed).points(first, count);
    long cells = Cells.count(dimension, side);
    for (int place = 0; place < Math.min(replicates, count); place++) {
      Shuffle order = new Shuffle(cells, Seeds.derive(seed, -1 - (first + place) % replicates));
      long next = (first + place) / replicates;
      for (int i = place; i < count; i += replicates) {
        long cell = order.at(next++);
        for (double[] column : points) {
          column[i] = Cells.coordinate((double) (cell % side), column[i], (double) side);
          cell /= side;
        }
      }
    }
    return points;
  }
}

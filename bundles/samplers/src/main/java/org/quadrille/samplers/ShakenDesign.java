package org.quadrille.samplers;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.statistics.Seeds;

/**
 * MCA-MSS: Sobol' points, each moved in a uniformly random direction by a share of the least
 * distance within its replicate. A point that would leave its cell is reflected at the wall, which
 * keeps a uniform point uniform.
 */
final class ShakenDesign implements Design {
  private final SobolDesign centres;
  private final long side;
  private final double radius;
  private final long seed;
  private final List<Warning> warnings;
  private double @Nullable [] steps;

  ShakenDesign(SobolDesign centres, long side, double radius, long seed, List<Warning> warnings) {
    this.centres = centres;
    this.side = side;
    this.radius = radius;
    this.seed = seed;
    this.warnings = warnings;
  }

  @Override
  public long size() {
    return centres.size();
  }

  @Override
  public Layout layout() {
    return centres.layout();
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public double[][] points(long first, int count) {
    double[] lengths = steps();
    double[][] points = centres.points(first, count);
    double[] direction = new double[points.length];
    for (int i = 0; i < count; i++) {
      double norm = gaussians(Seeds.derive(seed, first + i), direction);
      double scale = lengths[(int) ((first + i) % lengths.length)] / norm;
      for (int column = 0; column < points.length; column++) {
        points[column][i] = moveWithinCell(points[column][i], scale * direction[column]);
      }
    }
    return points;
  }

  /** Worked out on first use, so that planning a study stays quick. */
  private synchronized double[] steps() {
    if (steps == null) {
      steps =
          IntStream.range(0, centres.replicates())
              .mapToDouble(replicate -> radius * ClosestPair.distance(centres.rowsOf(replicate)))
              .toArray();
    }
    return steps;
  }

  private double moveWithinCell(double x, double step) {
    double cells = (double) side;
    double cell = Math.floor(x * cells);
    double share = (x + step) * cells - cell;
    return Cells.coordinate(cell, Math.abs(share - 2 * Math.rint(share / 2)), cells);
  }

  /** Fills a vector by Box and Muller's transform, and gives its length. */
  private static double gaussians(long stream, double[] vector) {
    for (int k = 0; k < vector.length; k += 2) {
      double length = Math.sqrt(-2 * StrictMath.log(Seeds.unit(Seeds.derive(stream, k))));
      double angle = 2 * Math.PI * Seeds.unit(Seeds.derive(stream, k + 1L));
      vector[k] = length * StrictMath.cos(angle);
      if (k + 1 < vector.length) {
        vector[k + 1] = length * StrictMath.sin(angle);
      }
    }
    double square = 0;
    for (double component : vector) {
      square += component * component;
    }
    return Math.sqrt(square);
  }
}

package org.quadrille.samplers;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.statistics.Seeds;
import org.quadrille.numerics.work.Lazy;

/**
 * MCA-MSS: Sobol' points, each moved in a uniformly random direction by a share of the least
 * distance within its replicate. A point that would leave its cell is reflected at the wall, which
 * keeps a uniform point uniform.
 *
 * @param steps each replicate's, worked out on first use so that planning a study stays quick
 */
record ShakenDesign(
    SobolDesign centres, long side, Lazy<double[]> steps, long seed, List<Warning> warnings)
    implements Design {
  static ShakenDesign of(
      SobolDesign centres, long side, double radius, long seed, List<Warning> warnings) {
    IntToDoubleFunction step =
        replicate -> radius * ClosestPair.distance(centres.rowsOf(replicate));
    Lazy<double[]> steps =
        new Lazy<>(() -> IntStream.range(0, centres.replicates()).mapToDouble(step).toArray());
    return new ShakenDesign(centres, side, steps, seed, warnings);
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
  public double[][] points(long first, int count) {
    double[] lengths = steps.get();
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

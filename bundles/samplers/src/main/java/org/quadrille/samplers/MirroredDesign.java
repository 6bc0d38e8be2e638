package org.quadrille.samplers;

import java.util.List;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Warning;

/**
 * Follows each point of a design with its mirror image in the centre of its cell. The pair's
 * average is exact for what is linear within the cell.
 *
 * @param side the cells along each axis; with 1, the pairs are antithetic
 */
record MirroredDesign(Design originals, long side, List<Warning> warnings) implements Design {
  @Override
  public long size() {
    return 2 * originals.size();
  }

  @Override
  public Layout layout() {
    return originals.layout().times(2);
  }

  @Override
  public boolean isExtensible() {
    return side == 1 && originals.isExtensible();
  }

  @Override
  public double[][] points(long first, int count) {
    double[][] points = originals.points(first / 2, count / 2);
    double cells = (double) side;
    for (int column = 0; column < points.length; column++) {
      double[] pairs = new double[count];
      for (int i = 0; i < count / 2; i++) {
        double x = points[column][i];
        double cell = Math.min(Math.floor(x * cells), cells - 1);
        pairs[2 * i] = x;
        pairs[2 * i + 1] = Cells.coordinate(cell, 1 - (x * cells - cell), cells);
      }
      points[column] = pairs;
    }
    return points;
  }
}

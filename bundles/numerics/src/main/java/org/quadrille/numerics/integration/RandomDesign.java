package org.quadrille.numerics.integration;

import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.numerics.statistics.Seeds;

/** Independent uniform points. Each coordinate is a hash of the seed, its column and its number. */
public record RandomDesign(int dimension, long size, long seed) implements Design {
  @Override
  public Layout layout() {
    return Layout.independent(1);
  }

  @Override
  public boolean isExtensible() {
    return true;
  }

  @Override
  public double[][] points(long first, int count) {
    double[][] points = new double[dimension][count];
    for (int column = 0; column < dimension; column++) {
      long stream = Seeds.derive(seed, column);
      double[] values = points[column];
      for (int i = 0; i < count; i++) {
        values[i] = Seeds.unit(Seeds.derive(stream, first + i));
      }
    }
    return points;
  }
}

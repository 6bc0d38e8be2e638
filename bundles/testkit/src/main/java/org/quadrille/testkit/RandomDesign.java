package org.quadrille.testkit;

import java.util.SplittableRandom;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;

/** Independent uniform points. */
record RandomDesign(int dimension, long size, long seed) implements Design {
  @Override
  public Layout layout() {
    return Layout.independent(1);
  }

  @Override
  public double[][] points(long first, int count) {
    long stream = new SplittableRandom(seed).nextLong();
    double[][] points = new double[dimension][count];
    for (int i = 0; i < count; i++) {
      SplittableRandom random = new SplittableRandom(stream + first + i);
      for (double[] column : points) {
        column[i] = ((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52;
      }
    }
    return points;
  }
}

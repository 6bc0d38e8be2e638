package org.quadrille.numerics.rare;

import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.statistics.Seeds;

/** Random numbers that are the same on every machine. */
public final class NormalStream {
  private final long seed;
  private long drawn;

  public NormalStream(long seed) {
    this.seed = seed;
  }

  /** A number strictly between 0 and 1. */
  public double uniform() {
    return Seeds.unit(Seeds.derive(seed, drawn++));
  }

  public double normal() {
    return StandardNormal.quantile(uniform());
  }

  /** Independent standard normal points, as columns. */
  public double[][] points(int dimension, int count) {
    double[][] points = new double[dimension][count];
    for (int i = 0; i < count; i++) {
      for (double[] column : points) {
        column[i] = normal();
      }
    }
    return points;
  }
}

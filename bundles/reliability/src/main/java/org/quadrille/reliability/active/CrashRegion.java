package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;

/**
 * Where runs give no number, as a margin: a point's distance to the nearest such run, less that to
 * the nearest run that worked. Both are columns in the standard normal space.
 */
record CrashRegion(double[][] crashed, double[][] worked) implements MarginModel {
  /** The boundary may lie anywhere between the two runs. */
  private static final double DOUBT = 0.2;

  @Override
  public double[] means(Candidates points) {
    return meansAndDeviations(points)[0];
  }

  @Override
  public double[][] meansAndDeviations(Candidates points) {
    double[] toCrash = nearest(crashed, points.normal());
    double[] toWork = nearest(worked, points.normal());
    return new double[][] {
      Vectors.minus(toCrash, toWork),
      IntStream.range(0, toCrash.length)
          .mapToDouble(i -> 1e-9 + DOUBT * Math.min(toCrash[i], toWork[i]))
          .toArray()
    };
  }

  @Override
  public double[][] covariances(Candidates points) {
    double[] deviations = meansAndDeviations(points)[1];
    double reach = Vectors.sum(deviations) / deviations.length / DOUBT;
    double[][] matrix = Covariance.distances(points.normal(), points.normal());
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k < matrix.length; k++) {
        matrix[i][k] = deviations[i] * deviations[k] * Math.exp(-matrix[i][k] / reach);
      }
    }
    return matrix;
  }

  /** Each point's distance to the nearest of some runs. */
  static double[] nearest(double[][] runs, double[][] points) {
    return Arrays.stream(Covariance.distances(points, runs))
        .mapToDouble(row -> Arrays.stream(row).min().orElse(Double.MAX_VALUE))
        .toArray();
  }
}

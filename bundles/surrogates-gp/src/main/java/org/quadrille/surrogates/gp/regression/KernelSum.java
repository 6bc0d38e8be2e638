package org.quadrille.surrogates.gp.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * A constant plus weighted kernels. Centres and points are in lengths, with a row for each axis.
 */
public record KernelSum(Kernel kernel, double[][] centres, double[] weights, double constant) {
  /** So many points keep the working arrays in the cache. */
  private static final int BLOCK = 1024;

  public double[] at(double[][] points) {
    double[] values = new double[points[0].length];
    for (int first = 0; first < values.length; first += BLOCK) {
      int[] block = IntStream.range(first, Math.min(values.length, first + BLOCK)).toArray();
      double[] found = atVariants(Matrices.pick(points, block), List.of())[0];
      System.arraycopy(found, 0, values, first, found.length);
    }
    return values;
  }

  /**
   * The values at some points, and then at variants of them. An axis whose array a variant shares
   * with the points costs nothing more.
   */
  public double[][] atVariants(double[][] points, List<double[][]> variants) {
    double[][] values = new double[variants.size() + 1][points[0].length];
    int[][] changed =
        variants.stream().map(other -> differing(points, other)).toArray(int[][]::new);
    double[] squared = new double[points[0].length];
    for (int c = 0; c < weights.length; c++) {
      double[] base = Kernel.distances(points, centres, c);
      for (int v = 0; v < changed.length; v++) {
        System.arraycopy(base, 0, squared, 0, base.length);
        for (int k : changed[v]) {
          exchange(squared, points[k], variants.get(v)[k], centres[k][c]);
        }
        Vectors.addScaled(values[v + 1], weights[c], kernel.correlate(squared));
      }
      Vectors.addScaled(values[0], weights[c], kernel.correlate(base));
    }
    for (double[] row : values) {
      Arrays.setAll(row, i -> row[i] + constant);
    }
    return values;
  }

  private static int[] differing(double[][] points, double[][] variant) {
    return IntStream.range(0, points.length).filter(k -> points[k] != variant[k]).toArray();
  }

  private static void exchange(double[] squared, double[] before, double[] after, double centre) {
    for (int i = 0; i < squared.length; i++) {
      squared[i] += (after[i] - before[i]) * (after[i] + before[i] - 2 * centre);
    }
  }

  /** Cai et al., eq. 9a. */
  public double integral(KernelMeans means) {
    return constant + Vectors.dot(weights, means.atCentres());
  }
}

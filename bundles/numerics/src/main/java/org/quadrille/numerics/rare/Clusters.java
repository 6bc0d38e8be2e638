package org.quadrille.numerics.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.Vectors;

/** Weighted k-means, from the seeds of Arthur and Vassilvitskii's k-means++. Points are rows. */
public final class Clusters {
  private Clusters() {}

  /** Each point's cluster. Some clusters may stay empty. */
  public static int[] of(
      double[][] points, double[] weights, int count, int iterations, long seed) {
    NormalStream random = new NormalStream(seed);
    List<double[]> centres = new ArrayList<>();
    double[] nearest = Vectors.filled(points.length, 1);
    for (int k = 0; k < count; k++) {
      double[] centre = points[pick(Vectors.product(weights, nearest), random.uniform())];
      boolean first = centres.isEmpty();
      Arrays.setAll(
          nearest,
          i ->
              first
                  ? squaredDistance(points[i], centre)
                  : Math.min(nearest[i], squaredDistance(points[i], centre)));
      centres.add(centre);
    }
    int[] clusters = new int[points.length];
    for (int step = 0; step < iterations && count > 1; step++) {
      Arrays.setAll(clusters, i -> nearest(points[i], centres));
      centres.clear();
      IntStream.of(clusters)
          .distinct()
          .sorted()
          .forEach(
              k ->
                  centres.add(
                      mean(
                          points,
                          IntStream.range(0, points.length)
                              .mapToDouble(i -> clusters[i] == k ? weights[i] : 0)
                              .toArray())));
    }
    return clusters;
  }

  /** The position of the centre that is nearest to a point. */
  public static int nearest(double[] point, List<double[]> centres) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < centres.size(); k++) {
      double distance = squaredDistance(point, centres.get(k));
      if (distance < least) {
        best = k;
        least = distance;
      }
    }
    return best;
  }

  /** The position at which a share of the weights is reached. */
  public static int pick(double[] weights, double share) {
    double left = share * Arrays.stream(weights).sum();
    int position = 0;
    for (; position < weights.length - 1 && left > weights[position]; position++) {
      left -= weights[position];
    }
    return position;
  }

  /** The weighted mean. */
  public static double[] mean(double[][] points, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double[] mean = new double[points[0].length];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; weights[i] > 0 && j < mean.length; j++) {
        mean[j] += weights[i] / total * points[i][j];
      }
    }
    return mean;
  }

  public static double squaredDistance(double[] one, double[] other) {
    double sum = 0;
    for (int j = 0; j < one.length; j++) {
      sum += (one[j] - other[j]) * (one[j] - other[j]);
    }
    return sum;
  }
}

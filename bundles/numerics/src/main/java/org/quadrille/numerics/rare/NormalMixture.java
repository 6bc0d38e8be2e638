package org.quadrille.numerics.rare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.quadrille.numerics.linear.Matrices;

/**
 * A density for importance sampling: normal components around clusters of failing points. Each has
 * one variance along the ray through its centre and one across it, which needs few points in any
 * dimension.
 */
public final class NormalMixture {
  private static final int MOST_COMPONENTS = 24;
  private static final int ITERATIONS = 8;

  /** Under a variance of one half, the weights' own variance would be infinite. */
  private static final double LEAST_VARIANCE = 0.6;

  /**
   * The share of wider copies, which bound the weights (Hesterberg, "Weighted average importance
   * sampling and defensive mixture distributions").
   */
  private static final double DEFENSIVE = 0.1;

  private final List<Component> components;

  private NormalMixture(List<Component> components) {
    this.components = components;
  }

  /** One normal density, with its centre at a distance along a unit vector. */
  private record Component(
      double share, double[] ray, double distance, double along, double across) {}

  /** The mixture around some points, given as columns and with weights of any scale. */
  public static NormalMixture around(double[][] columns, double[] weights, long seed) {
    double[][] points = Matrices.transpose(columns);
    double total = Arrays.stream(weights).sum();
    double effective = total * total / Arrays.stream(weights).map(weight -> weight * weight).sum();
    int[] clusters =
        Clusters.of(
            points,
            weights,
            (int) Math.max(1, Math.min(MOST_COMPONENTS, effective / (3.0 * columns.length + 6))),
            ITERATIONS,
            seed);
    List<Component> found =
        IntStream.of(clusters)
            .distinct()
            .sorted()
            .mapToObj(
                k ->
                    fit(
                        points,
                        IntStream.range(0, points.length)
                            .mapToDouble(i -> clusters[i] == k ? weights[i] : 0)
                            .toArray()))
            .toList();
    // The root favours small clusters, whose size the points tell least well.
    double roots = found.stream().mapToDouble(own -> Math.sqrt(own.share)).sum();
    double wider = 1 + 1 / Math.sqrt(columns.length);
    return new NormalMixture(
        found.stream()
            .flatMap(
                own ->
                    Stream.of(
                        new Component(
                            (1 - DEFENSIVE) * Math.sqrt(own.share) / roots,
                            own.ray,
                            own.distance,
                            own.along,
                            own.across),
                        new Component(
                            DEFENSIVE * Math.sqrt(own.share) / roots,
                            own.ray,
                            own.distance,
                            2 * own.along,
                            wider * Math.max(1, own.across))))
            .toList());
  }

  /** Points from it, as columns. Each component gets its share of them exactly. */
  public double[][] draw(int count, NormalStream random) {
    double[][] points = new double[count][];
    double offset = random.uniform();
    double reached = components.get(0).share;
    for (int i = 0, k = 0; i < count; i++) {
      while ((i + offset) / count > reached && k < components.size() - 1) {
        reached += components.get(++k).share;
      }
      Component own = components.get(k);
      double[] z = new double[own.ray.length];
      Arrays.setAll(z, j -> random.normal());
      double onRay = dot(z, own.ray);
      double shift = own.distance + (Math.sqrt(own.along) - Math.sqrt(own.across)) * onRay;
      Arrays.setAll(z, j -> Math.sqrt(own.across) * z[j] + shift * own.ray[j]);
      points[i] = z;
    }
    return Matrices.transpose(points);
  }

  /** The standard normal density over this one, at points that are given as columns. */
  public double[] weights(double[][] columns) {
    double[] constants =
        components.stream()
            .mapToDouble(
                own ->
                    StrictMath.log(own.share)
                        - (StrictMath.log(own.along)
                                + (columns.length - 1) * StrictMath.log(own.across))
                            / 2)
            .toArray();
    return Arrays.stream(Matrices.transpose(columns))
        .mapToDouble(
            point -> {
              double squares = dot(point, point);
              double ratio = 0;
              for (int k = 0; k < constants.length; k++) {
                Component own = components.get(k);
                double onRay = dot(point, own.ray);
                double exponent =
                    constants[k]
                        + (squares
                                - (onRay - own.distance) * (onRay - own.distance) / own.along
                                - (squares - onRay * onRay) / own.across)
                            / 2;
                ratio += exponent < -40 && ratio > 0 ? 0 : FastMath.exp(exponent);
              }
              return 1 / ratio;
            })
        .toArray();
  }

  private static Component fit(double[][] points, double[] weights) {
    double total = Arrays.stream(weights).sum();
    int dimension = points[0].length;
    double[] centre = Clusters.mean(points, weights);
    double distance = Math.sqrt(dot(centre, centre));
    double[] ray =
        distance > 0
            ? Arrays.stream(centre).map(x -> x / distance).toArray()
            : IntStream.range(0, dimension).mapToDouble(j -> j == 0 ? 1 : 0).toArray();
    double along = 0;
    double across = 0;
    for (int i = 0; i < points.length; i++) {
      double onRay = dot(points[i], ray);
      along += weights[i] / total * (onRay - distance) * (onRay - distance);
      across +=
          weights[i]
              / total
              * (dot(points[i], points[i]) - onRay * onRay)
              / Math.max(1, dimension - 1);
    }
    return new Component(
        total, ray, distance, Math.max(LEAST_VARIANCE, along), Math.max(LEAST_VARIANCE, across));
  }

  /** Summed in order, so that the points are the same on every processor. */
  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += x[j] * y[j];
    }
    return sum;
  }
}

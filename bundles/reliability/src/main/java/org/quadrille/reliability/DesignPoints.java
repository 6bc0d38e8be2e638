package org.quadrille.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.api.experiment.ExperimentContext;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Failure;
import org.quadrille.api.study.Input;
import org.quadrille.numerics.distribution.StandardNormal;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.TailSample;

/** The most likely ways to fail, and the inputs that drive them. */
public final class DesignPoints {
  private static final int MOST_REGIONS = 8;
  private static final double LEAST_SHARE = 0.01;

  /** Two regions whose directions have a cosine above this are one. */
  private static final double SAME = 0.8;

  /** Failure this near the origin is one region, and its nearest point tells no direction. */
  private static final double NEAR = 0.5;

  /**
   * Failing points tell a direction if their mean lies five standard errors from the origin, whose
   * square this is. Where everything fails, it does not.
   */
  private static final double LEANS = 25;

  private static final double STEP = 1e-4;

  private DesignPoints() {}

  /**
   * One region of failure, in the standard normal space.
   *
   * @param point its most likely point
   * @param direction the way in which it lies from the origin
   */
  public record Region(double share, double[] point, double[] direction) {}

  /**
   * The regions of some failing points, the likeliest first.
   *
   * @param refine moves a guess to the most likely failing point near it, if a cheap function
   *     allows
   */
  public static List<Region> of(TailSample failing, UnaryOperator<double[]> refine) {
    if (failing.weights().length == 0) {
      return List.of();
    }
    List<Region> found =
        clustered(
            failing,
            (int)
                Math.max(
                    1,
                    Math.min(
                        MOST_REGIONS, failing.effectiveSize() / (10.0 * failing.points().length))),
            refine);
    return found.stream().anyMatch(region -> Vectors.norm(region.point) < NEAR)
        ? clustered(failing, 1, refine)
        : merged(found);
  }

  private static List<Region> clustered(
      TailSample failing, int count, UnaryOperator<double[]> refine) {
    double[][] points = Matrices.transpose(failing.points());
    double[] weights = failing.weights();
    int[] clusters = Clusters.of(points, weights, count, 10, 1);
    return IntStream.of(clusters)
        .distinct()
        .sorted()
        .mapToObj(
            k -> {
              double[] own =
                  IntStream.range(0, points.length)
                      .mapToDouble(i -> clusters[i] == k ? weights[i] : 0)
                      .toArray();
              double[] mean = Clusters.mean(points, own);
              double[] point = refine.apply(foot(points, own, mean));
              boolean leans =
                  Vectors.dot(mean, mean) * failing.effectiveSize() > LEANS * mean.length;
              return new Region(
                  Vectors.sum(own) / Vectors.sum(weights),
                  point,
                  Vectors.norm(point) >= NEAR ? point : leans ? mean : new double[mean.length]);
            })
        .toList();
  }

  /** What the result says of some regions. */
  public static Failure describe(
      ExperimentContext context, Estimate probability, List<Region> regions) {
    List<Input> inputs = context.setup().inputs();
    List<Failure.DesignPoint> points = new ArrayList<>();
    double[] importance = new double[inputs.size()];
    for (Region region : regions) {
      double[][] values =
          context.fromStandardNormal(
              Matrices.transpose(new double[][] {Arrays.copyOf(region.point, inputs.size())}));
      points.add(
          new Failure.DesignPoint(region.share, byName(inputs, Matrices.transpose(values)[0])));
      double[] direction = Arrays.copyOf(region.direction, inputs.size());
      // Further coordinates are a simulator's noise, which is in no input's importance.
      double ofInputs =
          Math.pow(
              Vectors.norm(direction) / Math.max(Double.MIN_NORMAL, Vectors.norm(region.direction)),
              2);
      double[] slope = slope(context, direction);
      Vectors.addScaled(
          importance,
          ofInputs * region.share / Math.max(Double.MIN_NORMAL, Vectors.dot(slope, slope)),
          Vectors.product(slope, slope));
    }
    return new Failure(
        probability,
        beta(probability),
        points,
        Vectors.sum(importance) > 0 ? byName(inputs, importance) : Map.of());
  }

  /** The reliability index of a probability. */
  static Estimate beta(Estimate probability) {
    return new Estimate(
        0.0 - StandardNormal.quantile(probability.value()),
        0.0 - StandardNormal.quantile(probability.high()),
        0.0 - StandardNormal.quantile(probability.low()));
  }

  /**
   * Regions that lie the same way are joined, and the shares of those that are left add up to 1.
   */
  public static List<Region> merged(List<Region> regions) {
    List<Region> merged = new ArrayList<>();
    for (Region region :
        regions.stream()
            .sorted(Comparator.comparingDouble(own -> Vectors.norm(own.point)))
            .toList()) {
      OptionalInt same =
          IntStream.range(0, merged.size())
              .filter(
                  k ->
                      Vectors.dot(merged.get(k).point, region.point)
                          >= SAME * Vectors.norm(merged.get(k).point) * Vectors.norm(region.point))
              .findFirst();
      if (same.isPresent()) {
        Region first = merged.get(same.getAsInt());
        merged.set(
            same.getAsInt(), new Region(first.share + region.share, first.point, first.direction));
      } else {
        merged.add(region);
      }
    }
    double all = merged.stream().mapToDouble(Region::share).sum();
    double kept =
        merged.stream()
            .mapToDouble(Region::share)
            .filter(share -> share >= LEAST_SHARE * all)
            .sum();
    return merged.stream()
        .filter(region -> region.share >= LEAST_SHARE * all)
        .sorted(Comparator.comparingDouble(region -> -region.share))
        .map(region -> new Region(region.share / kept, region.point, region.direction))
        .toList();
  }

  /**
   * Where the ray to a cluster's mean enters it. One failing point alone would carry the noise of
   * every idle input.
   */
  private static double[] foot(double[][] points, double[] weights, double[] mean) {
    double length = Math.max(Double.MIN_NORMAL, Vectors.norm(mean));
    double nearest =
        IntStream.range(0, points.length)
            .filter(i -> weights[i] > 0)
            .mapToDouble(i -> Vectors.dot(points[i], mean) / length)
            .min()
            .orElseThrow();
    return Vectors.times(Math.max(0, nearest) / length, mean);
  }

  /**
   * The margin's slope by each input's own score, so that an input gets no credit for one that it
   * is correlated with (Der Kiureghian's γ, "First- and second-order reliability methods").
   */
  private static double[] slope(ExperimentContext context, double[] point) {
    if (context.study().correlation().isEmpty()) {
      return point;
    }
    int dimension = point.length;
    double[][] moved = new double[dimension][dimension + 1];
    for (int j = 0; j < dimension; j++) {
      Arrays.fill(moved[j], point[j]);
      moved[j][j] += STEP;
    }
    double[][] scores = context.normalScores(moved);
    double[] slope = point.clone();
    for (int k = dimension - 1; k >= 0; k--) {
      for (int j = k + 1; j < dimension; j++) {
        slope[k] -= slope[j] * (scores[j][k] - scores[j][dimension]) / STEP;
      }
      slope[k] /= (scores[k][k] - scores[k][dimension]) / STEP;
    }
    return slope;
  }

  private static Map<String, Double> byName(List<Input> inputs, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, values.length)
        .filter(j -> inputs.get(j).varies())
        .forEach(j -> named.put(inputs.get(j).name(), values[j]));
    return named;
  }
}

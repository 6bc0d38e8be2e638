package org.quadrille.calibration;

import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;

/**
 * Where the model fails: a support vector machine with a hard margin between the runs that worked
 * and those that did not. Its kernel is so long that it acts as a cubic spline, so the edge is as
 * flat as the runs allow.
 *
 * @param supports the runs on the margin, in the metric; none if no region fails
 */
record FailureRegion(Ellipsoid metric, double[][] supports, double[] weights) {
  /** The runs leave a smaller margin open. Just past the last run that worked, it falls below 1. */
  static final double SURE = 0.9;

  /** The kernel's length, in widths of the posterior. */
  private static final double LENGTH = 100;

  private static final double NUGGET = 1e-11;

  /** After so many rounds no run leaves the margin, so that the search cannot cycle. */
  private static final int FREE_ROUNDS = 20;

  /** That of the features of the runs that worked, and of those that failed. */
  static FailureRegion of(Ellipsoid frame, double[][] worked, double[][] failed) {
    Ellipsoid metric =
        new Ellipsoid(frame.centre(), frame.axes(), Vectors.times(LENGTH, frame.sizes()));
    double[][] points =
        Stream.of(worked, failed).flatMap(Stream::of).map(metric::whiten).toArray(double[][]::new);
    FailureRegion region = new FailureRegion(metric, new double[0][], new double[0]);
    if (!lieTogether(points, worked.length)) {
      return region;
    }
    double[] signs =
        IntStream.range(0, points.length).mapToDouble(i -> i < worked.length ? 1 : -1).toArray();
    BitSet active = new BitSet();
    active.set(0, points.length);
    BitSet before = new BitSet();
    for (int round = 0; !active.equals(before); round++) {
      before = (BitSet) active.clone();
      int[] rows = active.stream().toArray();
      region = through(metric, Rows.pick(points, rows), Vectors.pick(signs, rows));
      for (int i = 0, k = 0; i < points.length; i++) {
        active.set(
            i,
            before.get(i)
                ? signs[i] * region.weights[k++] > 0 || round >= FREE_ROUNDS
                : signs[i] * region.at(points[i]) < 0.99);
      }
    }
    return region;
  }

  /** Failures are accidents unless they have failed neighbours far more often than by chance. */
  private static boolean lieTogether(double[][] points, int worked) {
    int failed = points.length - worked;
    long together =
        IntStream.range(worked, points.length)
            .filter(
                f ->
                    Rows.order(points.length, i -> Clusters.squaredDistance(points[f], points[i]))
                        .skip(1)
                        .limit(2)
                        .anyMatch(i -> i >= worked))
            .count();
    double chance = 2.0 * (failed - 1) / points.length;
    return failed > 1 && together > failed * Math.min(0.5, 2 * chance);
  }

  private static FailureRegion through(Ellipsoid metric, double[][] points, double[] signs) {
    double[][] kernel = Rows.pairs(points, points, FailureRegion::between);
    GaussianPosterior process =
        GaussianPosterior.of(kernel, NUGGET, GaussianPosterior.Mean.ZERO, Workers.SERIAL)
            .orElseThrow();
    return new FailureRegion(metric, points, process.weights(signs));
  }

  /** Matérn's kernel of order 3/2. */
  private static double between(double[] one, double[] other) {
    double r = Math.sqrt(Clusters.squaredDistance(one, other));
    return (1 + r) * Math.exp(-r);
  }

  private double at(double[] point) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * between(point, supports[k]);
    }
    return sum;
  }

  /** Below 0 where the model fails. It is at least 1 at the runs that worked. */
  double margin(double[] features) {
    return weights.length == 0 ? 1 : at(metric.whiten(features));
  }
}

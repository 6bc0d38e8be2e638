package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;

/**
 * Student distributions with 8 degrees of freedom, to start from and to propose points.
 *
 * @param logFactors each one's share, times its density's constant factor
 */
record Mixture(List<Ellipsoid> parts, double[] shares, double[] logFactors) implements Density {
  private static final int HALF_DEGREES = 4;
  private static final int MOST_PARTS = 6;

  /** A covariance needs about so many points for each dimension. */
  private static final int POINTS_PER_DIMENSION = 12;

  static Mixture of(List<Ellipsoid> parts, double[] weights) {
    int d = parts.get(0).centre().length;
    double[] shares = Vectors.times(1 / Vectors.sum(weights), weights);
    // Γ(ν/2 + d/2) / Γ(ν/2), by steps of 1 from Γ(4) or Γ(4.5).
    double constant =
        (d % 2 == 0 ? 0 : Math.log(105 * Math.sqrt(Math.PI) / 96))
            - d / 2.0 * Math.log(2 * HALF_DEGREES * Math.PI);
    for (int k = 0; k < d / 2; k++) {
      constant += Math.log(HALF_DEGREES + d % 2 / 2.0 + k);
    }
    double[] logFactors = new double[shares.length];
    for (int k = 0; k < shares.length; k++) {
      logFactors[k] =
          constant
              + Math.log(shares[k])
              - DoubleStream.of(parts.get(k).sizes()).map(Math::log).sum();
    }
    return new Mixture(parts, shares, logFactors);
  }

  /** One part for all of some points, and one for each of their clusters. */
  static Mixture around(double[][] points, long seed) {
    int d = points[0].length;
    Ellipsoid whole = Ellipsoid.of(points);
    List<Ellipsoid> parts = new ArrayList<>(List.of(whole));
    DoubleStream.Builder weights = DoubleStream.builder().add(points.length / 4.0);
    int count = Math.min(MOST_PARTS, points.length / (POINTS_PER_DIMENSION * d));
    if (count > 1) {
      int[] cluster = Clusters.of(points, Vectors.filled(points.length, 1), count, 8, seed);
      for (int k = 0; k < count; k++) {
        int own = k;
        double[][] members =
            IntStream.range(0, points.length)
                .filter(i -> cluster[i] == own)
                .mapToObj(i -> points[i])
                .toArray(double[][]::new);
        if (members.length > 2 * d + 2) {
          parts.add(Ellipsoid.of(members));
          weights.add(members.length);
        }
      }
    }
    return of(parts, weights.build().toArray());
  }

  double[] draw(NormalStream random) {
    Ellipsoid part = parts.get(Clusters.pick(shares, random.uniform()));
    double product = 1;
    for (int k = 0; k < HALF_DEGREES; k++) {
      product *= random.uniform();
    }
    return part.point(
        Vectors.times(
            Math.sqrt(-HALF_DEGREES / Math.log(product)),
            Ellipsoid.normals(part.sizes().length, random)));
  }

  @Override
  public double at(double[] point, double @Nullable [] gradient) {
    double exponent = HALF_DEGREES + point.length / 2.0;
    double[][] white = new double[shares.length][];
    double[] terms = new double[shares.length];
    for (int k = 0; k < terms.length; k++) {
      white[k] = parts.get(k).whiten(point);
      terms[k] =
          logFactors[k]
              - exponent * Math.log(1 + Vectors.dot(white[k], white[k]) / (2 * HALF_DEGREES));
    }
    double all = NoiseSize.logSum(terms);
    for (int k = 0; gradient != null && k < terms.length; k++) {
      double pull = -2 * exponent / (2 * HALF_DEGREES + Vectors.dot(white[k], white[k]));
      Vectors.addScaled(gradient, Math.exp(terms[k] - all) * pull, parts.get(k).byPoint(white[k]));
    }
    return all;
  }
}

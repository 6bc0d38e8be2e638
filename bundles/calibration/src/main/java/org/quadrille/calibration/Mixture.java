package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;

/**
 * Student distributions, to start from, to propose points, and to describe a table's rows.
 *
 * @param halfDegrees half of their degrees of freedom
 * @param logFactors each one's share, times its density's constant factor
 */
record Mixture(List<Ellipsoid> parts, double[] shares, int halfDegrees, double[] logFactors)
    implements Density {
  /** A proposal needs longer tails than its target. */
  private static final int LONG_TAILS = 4;

  private static final int NEARLY_NORMAL = 64;
  private static final int ITERATIONS = 30;
  private static final int MOST_PARTS = 6;

  /** A covariance needs about so many points for each dimension. */
  private static final int POINTS_PER_DIMENSION = 12;

  static Mixture unit(int dimension) {
    return of(List.of(Ellipsoid.unit(dimension)), new double[] {1}, LONG_TAILS);
  }

  static Mixture of(List<Ellipsoid> parts, double[] weights, int halfDegrees) {
    int d = parts.get(0).centre().length;
    double[] shares = Vectors.times(1 / Vectors.sum(weights), weights);
    double constant =
        logGamma(2 * halfDegrees + d)
            - logGamma(2 * halfDegrees)
            - d / 2.0 * Math.log(2 * halfDegrees * Math.PI);
    double[] logFactors = new double[shares.length];
    for (int k = 0; k < shares.length; k++) {
      logFactors[k] =
          constant
              + Math.log(shares[k])
              - DoubleStream.of(parts.get(k).sizes()).map(Math::log).sum();
    }
    return new Mixture(parts, shares, halfDegrees, logFactors);
  }

  /** log Γ(n/2). */
  private static double logGamma(int n) {
    return n <= 2 ? (2 - n) * Math.log(Math.PI) / 2 : Math.log(n / 2.0 - 1) + logGamma(n - 2);
  }

  /** One part for all of some points, and one for each of their clusters. */
  static Mixture around(double[][] points, long seed) {
    List<double[]> members = new ArrayList<>(List.of(Vectors.filled(points.length, 0.25)));
    members.addAll(mostParts(points) > 1 ? clusters(points, mostParts(points), seed) : List.of());
    return of(
        members.stream().map(own -> Ellipsoid.of(points, own)).toList(), sums(members), LONG_TAILS);
  }

  /** The density of some points, by expectation maximisation, with as many parts as BIC takes. */
  static Mixture fitted(double[][] points, long seed) {
    int d = points[0].length;
    double penalty = (d + 1) * (d + 2) / 4.0 * Math.log(points.length);
    Mixture best = of(List.of(Ellipsoid.of(points)), new double[] {1}, NEARLY_NORMAL);
    for (int count = 2; count <= mostParts(points); count++) {
      Mixture next = maximised(points, clusters(points, count, seed));
      for (int step = 0; step < ITERATIONS; step++) {
        next = maximised(points, List.of(Matrices.transpose(Rows.map(points, next::memberships))));
      }
      if (!(next.logLikelihood(points) > best.logLikelihood(points) + penalty)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** Each part counts the whole as one more point, so that it cannot collapse on a few. */
  private static Mixture maximised(double[][] points, List<double[]> members) {
    Ellipsoid whole = Ellipsoid.of(points);
    return of(
        members.stream()
            .map(own -> Ellipsoid.of(points, own).blended(whole, 1 / (1 + Vectors.sum(own))))
            .toList(),
        sums(members),
        NEARLY_NORMAL);
  }

  private static int mostParts(double[][] points) {
    return Math.min(MOST_PARTS, points.length / (POINTS_PER_DIMENSION * points[0].length));
  }

  /** For each cluster that is large enough to have a shape, 1 at its members. */
  private static List<double[]> clusters(double[][] points, int count, long seed) {
    int[] cluster = Clusters.of(points, Vectors.filled(points.length, 1), count, 8, seed);
    double[][] members = new double[count][points.length];
    IntStream.range(0, points.length).forEach(i -> members[cluster[i]][i] = 1);
    return Stream.of(members).filter(own -> Vectors.sum(own) > 2 * points[0].length + 2).toList();
  }

  private static double[] sums(List<double[]> members) {
    return members.stream().mapToDouble(Vectors::sum).toArray();
  }

  private double logLikelihood(double[][] points) {
    return Stream.of(points).mapToDouble(point -> at(point, null)).sum();
  }

  private double[] memberships(double[] point) {
    return NoiseSize.shares(terms(Rows.of(parts, part -> part.whiten(point))));
  }

  double[] draw(NormalStream random) {
    Ellipsoid part = parts.get(Clusters.pick(shares, random.uniform()));
    double product = 1;
    for (int k = 0; k < halfDegrees; k++) {
      product *= random.uniform();
    }
    double stretch = Math.sqrt(-halfDegrees / Math.log(product));
    return part.point(Vectors.times(stretch, Ellipsoid.normals(part.sizes().length, random)));
  }

  /** The logarithm of each part's term, from a point's coordinates in each. */
  private double[] terms(double[][] white) {
    double[] terms = new double[shares.length];
    for (int k = 0; k < terms.length; k++) {
      double squares = Vectors.dot(white[k], white[k]);
      terms[k] =
          logFactors[k]
              - (halfDegrees + white[k].length / 2.0) * Math.log(1 + squares / (2 * halfDegrees));
    }
    return terms;
  }

  @Override
  public double at(double[] point, double @Nullable [] gradient) {
    double[][] white = new double[shares.length][];
    Arrays.setAll(white, k -> parts.get(k).whiten(point));
    double[] terms = terms(white);
    double all = NoiseSize.logSum(terms);
    for (int k = 0; gradient != null && k < terms.length; k++) {
      double pull =
          -(2 * halfDegrees + point.length) / (2 * halfDegrees + Vectors.dot(white[k], white[k]));
      Vectors.addScaled(gradient, Math.exp(terms[k] - all) * pull, parts.get(k).byPoint(white[k]));
    }
    return all;
  }
}

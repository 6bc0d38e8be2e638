package org.quadrille.calibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.SymmetricEigen;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;
import org.quadrille.numerics.rare.NormalStream;

/**
 * A centre and principal axes.
 *
 * @param axes rows of length 1
 * @param sizes the standard deviation along each
 */
record Ellipsoid(double[] centre, double[][] axes, double[] sizes) {

  /** No axis is shorter than this share of the longest, as rounding hides such ones. */
  private static final double THINNEST = 1e-7;

  /** That of the standard normal distribution. */
  static Ellipsoid unit(int dimension) {
    double[][] axes = new double[dimension][dimension];
    Matrices.addToDiagonal(axes, 1);
    return new Ellipsoid(new double[dimension], axes, Vectors.filled(dimension, 1));
  }

  static Ellipsoid of(double[][] points) {
    return of(points, Vectors.filled(points.length, 1));
  }

  static Ellipsoid of(double[][] points, double[] weights) {
    return of(Clusters.mean(points, weights), covariance(points, weights));
  }

  static Ellipsoid of(double[] centre, double[][] covariance) {
    SymmetricEigen eigen = SymmetricEigen.of(covariance);
    double least = Math.max(1e-30, eigen.values()[0]) * THINNEST * THINNEST;
    return new Ellipsoid(
        centre,
        eigen.vectors(),
        DoubleStream.of(eigen.values()).map(value -> Math.sqrt(Math.max(value, least))).toArray());
  }

  static double[][] covariance(double[][] points, double[] weights) {
    double[] mean = Clusters.mean(points, weights);
    double total = Vectors.sum(weights);
    double[][] covariance = new double[mean.length][mean.length];
    for (int i = 0; i < points.length; i++) {
      Matrices.addOuter(covariance, weights[i] / total, Vectors.minus(points[i], mean));
    }
    return covariance;
  }

  /** An ellipsoid between this one and another, which has a share in its covariance. */
  Ellipsoid blended(Ellipsoid other, double share) {
    double[][] covariance = new double[sizes.length][sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      Matrices.addOuter(covariance, (1 - share) * sizes[k] * sizes[k], axes[k]);
      Matrices.addOuter(covariance, share * other.sizes[k] * other.sizes[k], other.axes[k]);
    }
    return of(centre, covariance);
  }

  /** A point's coordinates, in which this is the unit ball. */
  double[] whiten(double[] point) {
    double[] white = Matrices.multiply(axes, Vectors.minus(point, centre));
    for (int k = 0; k < white.length; k++) {
      white[k] /= sizes[k];
    }
    return white;
  }

  /** The point of such coordinates. */
  double[] point(double[] white) {
    return Vectors.plus(
        centre, 1, Matrices.multiplyTransposed(axes, Vectors.product(white, sizes)));
  }

  /** A gradient by those coordinates, from one by the point. */
  double[] byWhite(double[] gradient) {
    return Vectors.product(Matrices.multiply(axes, gradient), sizes);
  }

  /** The inverse of that. */
  double[] byPoint(double[] gradient) {
    double[] scaled = new double[gradient.length];
    Arrays.setAll(scaled, k -> gradient[k] / sizes[k]);
    return Matrices.multiplyTransposed(axes, scaled);
  }

  static double[] normals(int dimension, NormalStream random) {
    double[] normals = new double[dimension];
    Arrays.setAll(normals, j -> random.normal());
    return normals;
  }
}

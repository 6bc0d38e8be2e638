package org.quadrille.examples.applications;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.quadrille.numerics.linear.SymmetricEigen;
import org.quadrille.numerics.linear.Vectors;

/**
 * The modes of a Gaussian process on an interval, by Nyström's method with the midpoint rule.
 *
 * @param eigen the eigenpairs of the covariance between the nodes, each of which has one weight
 */
record KarhunenLoeve(
    DoubleUnaryOperator covariance, double[] nodes, double weight, SymmetricEigen eigen) {
  /**
   * A mode with less than this share of the first one's variance is round-off, and left at zero.
   */
  private static final double NEGLIGIBLE = 1e-13;

  /** For a covariance that depends on the distance alone. */
  static KarhunenLoeve of(DoubleUnaryOperator covariance, double from, double to, int count) {
    double weight = (to - from) / count;
    double[] nodes =
        IntStream.range(0, count).mapToDouble(i -> from + (i + 0.5) * weight).toArray();
    double[][] matrix = new double[count][];
    Arrays.setAll(matrix, i -> between(covariance, nodes, nodes[i]));
    return new KarhunenLoeve(covariance, nodes, weight, SymmetricEigen.of(matrix));
  }

  private static double[] between(DoubleUnaryOperator covariance, double[] nodes, double point) {
    return Arrays.stream(nodes)
        .map(node -> covariance.applyAsDouble(Math.abs(node - point)))
        .toArray();
  }

  double variance(int mode) {
    return weight * eigen.values()[mode];
  }

  /** The first modes at some points: each times its standard deviation, and positive at first. */
  double[][] modes(int count, double[] points) {
    double[][] modes = new double[count][points.length];
    for (int i = 0; i < points.length; i++) {
      double[] row = between(covariance, nodes, points[i]);
      for (int k = 0; k < count && variance(k) > NEGLIGIBLE * variance(0); k++) {
        double[] vector = eigen.vectors()[k];
        modes[k][i] =
            Vectors.dot(row, vector) / Math.copySign(Math.sqrt(eigen.values()[k]), vector[0]);
      }
    }
    return modes;
  }
}

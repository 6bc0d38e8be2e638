package org.quadrille.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.SymmetricEigen;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.numerics.rare.Clusters;

/**
 * The principal components of many outputs, as the trusted runs show them.
 *
 * @param directions rows of length 1 among the outputs
 * @param scores for each component, its value in each run
 * @param sizes relative to the first
 */
record Components(double[] mean, double[][] directions, double[][] scores, double[] sizes) {
  /** Prediction costs as many passes over the outputs as there are components. */
  private static final int MOST = 48;

  /** Rounding hides the direction of a component that is smaller, beside the first. */
  private static final double SMALLEST = 2e-7;

  /** Those of a row of values for each run. */
  static Components of(double[][] values, double[] misfits, Workers workers) {
    double[] weights = DoubleStream.of(misfits).map(misfit -> 1 / (1 + misfit * misfit)).toArray();
    double[] mean = Clusters.mean(values, weights);
    double[][] centred = Rows.map(values, row -> Vectors.minus(row, mean));
    double[][] weighted = new double[values.length][];
    Arrays.setAll(weighted, i -> Vectors.times(Math.sqrt(weights[i]), centred[i]));
    double largest = Stream.of(weighted).mapToDouble(Vectors::largest).max().orElseThrow();
    if (largest == 0) {
      return new Components(
          mean, new double[1][mean.length], new double[1][values.length], new double[] {1});
    }
    Stream.of(weighted).forEach(row -> Vectors.scale(row, 1 / largest));
    boolean wide = mean.length > values.length;
    SymmetricEigen eigen =
        SymmetricEigen.of(Matrices.gram(wide ? Matrices.transpose(weighted) : weighted, workers));
    double[] sizes =
        DoubleStream.of(eigen.values())
            .map(value -> Math.sqrt(value / eigen.values()[0]))
            .filter(size -> size > SMALLEST)
            .limit(MOST)
            .toArray();
    double[][] directions =
        orthonormal(
            Stream.of(eigen.vectors())
                .limit(sizes.length)
                .map(vector -> wide ? Matrices.multiplyTransposed(weighted, vector) : vector)
                .toList());
    return new Components(
        mean,
        directions,
        Rows.map(directions, direction -> Matrices.multiply(centred, direction)),
        Arrays.copyOf(sizes, directions.length));
  }

  /** By Gram and Schmidt, up to the first vector that only rounding sets apart from the others. */
  private static double[][] orthonormal(List<double[]> vectors) {
    List<double[]> directions = new ArrayList<>();
    for (double[] own : vectors) {
      directions.forEach(earlier -> Vectors.addScaled(own, -Vectors.dot(own, earlier), earlier));
      if (Vectors.norm(own) < SMALLEST / 10) {
        break;
      }
      directions.add(Vectors.times(1 / Vectors.norm(own), own));
    }
    return directions.toArray(double[][]::new);
  }
}

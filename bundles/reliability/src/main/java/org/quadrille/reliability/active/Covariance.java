package org.quadrille.reliability.active;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

/**
 * Matérn's covariances of the orders 5/2 and 3/2 with a length for each coordinate, plus polynomial
 * trends and noise.
 *
 * @param logs the logarithms of the lengths, then of the variances of the smooth part, each trend,
 *     the rough part and the noise
 */
record Covariance(double[] logs, int coordinates) {
  /** The variance of the constant term. */
  static final double CONSTANT = 10;

  static final int VARIANCES = 3 + Features.TRENDS;

  /** What a prior expects, and where a search starts. */
  static Covariance usual(int coordinates) {
    double each = -Math.log(coordinates);
    return of(coordinates, -1, each - 2, each - 6, each - 3, -6, -6, -12);
  }

  /** The same for a flag: nearly a plane, some three standard deviations from the origin. */
  static Covariance ofFlag(int coordinates) {
    double each = -Math.log(coordinates);
    return of(coordinates, -6.5, each - 3.6, each - 9, each - 5, -10, -9, -12);
  }

  private static Covariance of(int coordinates, double... variances) {
    double[] logs = Vectors.filled(coordinates + VARIANCES, Math.log(2 * Math.sqrt(coordinates)));
    System.arraycopy(variances, 0, logs, coordinates, VARIANCES);
    return new Covariance(logs, coordinates);
  }

  double smooth() {
    return Math.exp(logs[coordinates]);
  }

  /** Without this part, runs that crowd at a kink would shorten the lengths everywhere. */
  double rough() {
    return Math.exp(logs[logs.length - 2]);
  }

  double trend(int group) {
    return Math.exp(logs[coordinates + 1 + group]);
  }

  double noise() {
    return Math.exp(logs[logs.length - 1]);
  }

  Covariance withNoise(double variance) {
    double[] others = logs.clone();
    others[logs.length - 1] = Math.log(variance);
    return new Covariance(others, coordinates);
  }

  /** Coordinates in their lengths over √5, so that a distance is Matérn's argument. */
  double[][] scaled(Features.At points) {
    double[][] scaled = new double[coordinates][];
    Arrays.setAll(
        scaled, j -> Vectors.times(Math.sqrt(5) * Math.exp(-logs[j]), points.coordinates()[j]));
    return scaled;
  }

  /** All the trends' terms, each times its standard deviation. */
  double[][] terms(Features.At points) {
    return IntStream.range(0, Features.TRENDS)
        .boxed()
        .flatMap(
            group ->
                Arrays.stream(points.trends().get(group))
                    .map(term -> Vectors.times(Math.sqrt(trend(group)), term)))
        .toArray(double[][]::new);
  }

  /** The covariances of some points, by row, with others, by column. */
  double[][] between(Features.At rows, Features.At columns) {
    double[][] matrix =
        Matrices.multiply(Matrices.transpose(terms(rows)), terms(columns), Workers.SERIAL);
    double[][] distances = distances(scaled(rows), scaled(columns));
    double smooth = smooth();
    double rough = rough();
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      double[] distance = distances[i];
      for (int k = 0; k < row.length; k++) {
        double r = distance[k];
        row[k] += CONSTANT + (smooth * (1 + r + r * r / 3) + rough * (1 + r)) * Math.exp(-r);
      }
    }
    return matrix;
  }

  /** Takes over the covariances among some runs, and adds the noise. */
  Optional<GaussianPosterior> posterior(double[][] matrix) {
    return GaussianPosterior.of(matrix, noise(), GaussianPosterior.Mean.ZERO, Workers.SERIAL);
  }

  /** Each point's own variance, with the noise. */
  double[] variances(Features.At points) {
    double[] variances = Vectors.filled(points.size(), CONSTANT + smooth() + rough() + noise());
    for (double[] term : terms(points)) {
      Vectors.addScaled(variances, 1, Vectors.product(term, term));
    }
    return variances;
  }

  static double[][] distances(double[][] rows, double[][] columns) {
    double[][] distances = new double[rows[0].length][columns[0].length];
    for (int i = 0; i < distances.length; i++) {
      double[] row = distances[i];
      for (int j = 0; j < rows.length; j++) {
        double from = rows[j][i];
        double[] to = columns[j];
        for (int k = 0; k < row.length; k++) {
          row[k] += (to[k] - from) * (to[k] - from);
        }
      }
      for (int k = 0; k < row.length; k++) {
        row[k] = Math.sqrt(row[k]);
      }
    }
    return distances;
  }
}

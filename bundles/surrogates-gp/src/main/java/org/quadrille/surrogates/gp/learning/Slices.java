package org.quadrille.surrogates.gp.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.linear.Cholesky;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.SymmetricEigen;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.gp.regression.Directions;
import org.quadrille.surrogates.gp.regression.Sample;

/**
 * The whitened inputs' means and covariances within slices of the output's range, from which the
 * inverse regressions work.
 *
 * @param whitening the factor of the inputs' sample covariance
 * @param shares each slice's share of the runs
 */
record Slices(
    Cholesky whitening, int runs, double[] shares, double[][] means, double[][][] covariances) {
  private static final int MOST = 20;
  private static final int LEAST_RUNS = 15;

  /** A slice with fewer runs than inputs has a singular covariance. */
  private static final double RIDGE = 0.01;

  static Slices of(Sample sample, Workers workers) {
    double[][] centred = Arrays.stream(sample.x()).map(Sample::centred).toArray(double[][]::new);
    Cholesky whitening =
        Cholesky.overwriting(covariance(centred, 1e-6, workers), workers)
            .orElseThrow(() -> new InvalidStudyException("the inputs' covariance is singular"));
    double[][] white = whitening.solveLower(centred, workers);
    int[][] slices = cut(sample.y(), Math.max(2, Math.min(MOST, sample.size() / LEAST_RUNS)));
    double[] shares = new double[slices.length];
    double[][] means = new double[slices.length][];
    double[][][] covariances = new double[slices.length][][];
    for (int h = 0; h < slices.length; h++) {
      double[][] part = Matrices.pick(white, slices[h]);
      shares[h] = (double) slices[h].length / sample.size();
      means[h] = Arrays.stream(part).mapToDouble(Vectors::mean).toArray();
      covariances[h] =
          covariance(
              Arrays.stream(part).map(Sample::centred).toArray(double[][]::new), RIDGE, workers);
    }
    return new Slices(whitening, sample.size(), shares, means, covariances);
  }

  /** The runs in slices of equal count, by rising value. */
  static int[][] cut(double[] values, int count) {
    int n = values.length;
    int[] order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(run -> values[run]))
            .mapToInt(Integer::intValue)
            .toArray();
    return IntStream.range(0, Math.min(n, count))
        .mapToObj(
            h ->
                Arrays.copyOfRange(
                    order, h * n / Math.min(n, count), (h + 1) * n / Math.min(n, count)))
        .toArray(int[][]::new);
  }

  private static double[][] covariance(double[][] centred, double ridge, Workers workers) {
    double[][] covariance = Matrices.gram(Matrices.transpose(centred), workers);
    for (int j = 0; j < covariance.length; j++) {
      Vectors.scale(covariance[j], 1.0 / centred[0].length);
      covariance[j][j] += ridge;
    }
    return covariance;
  }

  int dimension() {
    return means[0].length;
  }

  /** Li, "Sliced inverse regression for dimension reduction": where the means differ most. */
  double[][] inverseRegression(Workers workers) {
    double[][] rows = Matrices.copy(means);
    for (int h = 0; h < rows.length; h++) {
      Vectors.scale(rows[h], Math.sqrt(shares[h]));
    }
    return SymmetricEigen.of(Matrices.gram(rows, workers)).vectors();
  }

  /** Cook and Weisberg's sliced average variance: the eigenvectors of the mean of (I - Δ)². */
  double[][] averageVariance(Workers workers) {
    List<double[]> rows = new ArrayList<>();
    for (int h = 0; h < shares.length; h++) {
      double[][] gap = Matrices.copy(covariances[h]);
      for (int j = 0; j < gap.length; j++) {
        gap[j][j] -= 1 + RIDGE;
        Vectors.scale(gap[j], Math.sqrt(shares[h]));
        rows.add(gap[j]);
      }
    }
    return SymmetricEigen.of(Matrices.gram(rows.toArray(double[][]::new), workers)).vectors();
  }

  /** Whitened directions as orthonormal ones of the standardised inputs. */
  double[][] unwhiten(double[][] directions) {
    return Directions.orthonormal(
        Arrays.stream(directions).map(whitening::solveUpper).toArray(double[][]::new));
  }
}

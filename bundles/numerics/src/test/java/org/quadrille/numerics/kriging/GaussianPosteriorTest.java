package org.quadrille.numerics.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.quadrille.api.provider.Workers;
import org.quadrille.numerics.kriging.GaussianPosterior.Mean;
import org.quadrille.numerics.linear.Matrices;
import org.quadrille.numerics.linear.Vectors;

class GaussianPosteriorTest {
  private static final double NUGGET = 0.05;

  /** An unknown constant is the limit of one with a wide prior. */
  private static final double WIDE = 1e6;

  private static double[][] kernel(double[] rows, double[] columns, double constant) {
    return Arrays.stream(rows)
        .mapToObj(
            a -> Arrays.stream(columns).map(b -> constant + Math.exp(-Math.abs(a - b))).toArray())
        .toArray(double[][]::new);
  }

  private static GaussianPosterior posterior(double[] x, Mean mean) {
    return GaussianPosterior.of(kernel(x, x, 0), NUGGET, mean, Workers.SERIAL).orElseThrow();
  }

  private static double[] means(GaussianPosterior.Regression fit, double[] x, double[] points) {
    return Arrays.stream(Matrices.multiplyTransposed(kernel(x, points, 0), fit.weights()))
        .map(value -> value + fit.constant())
        .toArray();
  }

  @Property(tries = 30, seed = "1")
  void itIsTheConditionalNormalDistribution(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int runs, @ForAll Mean mean) {
    Random random = new Random(seed);
    double[] x = random.doubles(runs, 0, 5).toArray();
    double[] y = random.doubles(runs, 1, 3).toArray();
    double[] points = random.doubles(4, -2, 7).toArray();
    double constant = mean == Mean.ZERO ? 0 : WIDE;
    RealMatrix among =
        MatrixUtils.createRealMatrix(kernel(x, x, constant))
            .add(MatrixUtils.createRealIdentityMatrix(runs).scalarMultiply(NUGGET));
    RealMatrix cross = MatrixUtils.createRealMatrix(kernel(x, points, constant));
    RealMatrix gain = new LUDecomposition(among).getSolver().solve(cross).transpose();
    RealMatrix expected =
        MatrixUtils.createRealMatrix(kernel(points, points, constant))
            .subtract(gain.multiply(cross));

    GaussianPosterior posterior = posterior(x, mean);
    GaussianPosterior.Regression fit = posterior.regress(y);
    double[][] covariances = posterior.covariances(kernel(x, points, 0), kernel(points, points, 0));
    double[] variances = posterior.variances(kernel(x, points, 0), Vectors.filled(4, 1));

    assertThat(means(fit, x, points)).containsExactly(gain.operate(y), within(1e-4));
    assertThat(fit.quadraticForm())
        .isCloseTo(Vectors.dot(y, MatrixUtils.inverse(among).operate(y)), within(1e-3));
    for (int i = 0; i < points.length; i++) {
      assertThat(covariances[i]).containsExactly(expected.getRow(i), within(1e-4));
      assertThat(variances[i]).isCloseTo(expected.getEntry(i, i), within(1e-4));
    }
  }

  @Property(tries = 20, seed = "2")
  void leavingRunsOutIsFittingWithoutThem(@ForAll long seed, @ForAll Mean mean) {
    Random random = new Random(seed);
    double[] x = random.doubles(9, 0, 5).toArray();
    double[] y = random.doubles(9, 1, 3).toArray();
    int[][] units = {{0}, {1, 4}, {2, 3, 8}, {5, 6, 7}};
    GaussianPosterior posterior = posterior(x, mean);

    double[] residuals = posterior.leaveOut(units, Workers.SERIAL).apply(posterior.weights(y));

    for (int[] unit : units) {
      int[] kept = IntStream.range(0, 9).filter(i -> Arrays.binarySearch(unit, i) < 0).toArray();
      double[] others = Vectors.pick(x, kept);
      double[] held = Vectors.pick(x, unit);
      GaussianPosterior without = posterior(others, mean);
      double[] predicted = means(without.regress(Vectors.pick(y, kept)), others, held);
      assertThat(Vectors.pick(residuals, unit))
          .containsExactly(Vectors.minus(Vectors.pick(y, unit), predicted), within(1e-9));
      if (unit.length == 1) {
        double variance = without.variances(kernel(others, held, 0), new double[] {1 + NUGGET})[0];
        assertThat(1 / posterior.leaveOneOutPrecisions(Workers.SERIAL)[unit[0]])
            .isCloseTo(variance, within(1e-9));
      }
    }
  }

  @Test
  void anIndefiniteMatrixGivesNothing() {
    assertThat(GaussianPosterior.of(new double[][] {{1, 2}, {2, 1}}, 0, Mean.ZERO, Workers.SERIAL))
        .isEmpty();
  }
}

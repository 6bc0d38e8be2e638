package org.quadrille.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.provider.Workers;

class LinearAlgebraTest {
  /** Runs the tasks last to first, as threads might. */
  private static final Workers BACKWARDS =
      new Workers() {
        @Override
        public int threads() {
          return 2;
        }

        @Override
        public void forEach(int count, IntConsumer task) {
          IntStream.range(0, count).forEach(i -> task.accept(count - 1 - i));
        }

        @Override
        public void checkpoint() {}
      };

  @ParameterizedTest
  @CsvSource({"1,1,1", "3,5,2", "37,6,801", "70,33,45"})
  void productsMatchCommonsMath(int rows, int inner, int columns) {
    double[][] a = random(rows, inner);
    double[][] b = random(inner, columns);
    assertClose(Matrices.multiply(a, b, Workers.SERIAL), matrix(a).multiply(matrix(b)));
    assertClose(Matrices.gram(b, Workers.SERIAL), matrix(b).transpose().multiply(matrix(b)));
    assertClose(Matrices.transpose(b), matrix(b).transpose());
    assertThat(Matrices.multiplyTransposed(b, a[0]))
        .containsExactly(matrix(b).preMultiply(a[0]), within(1e-12));
    assertThat(Matrices.multiply(b, b[0])).containsExactly(matrix(b).operate(b[0]), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 33, 163})
  void choleskyMatchesCommonsMath(int n) {
    double[][] a = Matrices.gram(random(2 * n + 3, n), Workers.SERIAL);
    double[][] b = random(n, 5);
    CholeskyDecomposition expected = new CholeskyDecomposition(matrix(a));
    Cholesky factor = Cholesky.of(a, Workers.SERIAL).orElseThrow();
    assertClose(factor.inverse(Workers.SERIAL), expected.getSolver().getInverse());
    assertClose(factor.solve(b, Workers.SERIAL), expected.getSolver().solve(matrix(b)));
    assertClose(b, expected.getL().multiply(matrix(factor.solveLower(b, Workers.SERIAL))));
    assertThat(matrix(a).operate(factor.solve(a[0]))).containsExactly(a[0], within(1e-10));
    RealMatrix lower = expected.getL();
    double half = IntStream.range(0, n).mapToDouble(i -> Math.log(lower.getEntry(i, i))).sum();
    assertThat(factor.logDeterminant()).isCloseTo(2 * half, within(1e-9));
  }

  @Test
  void refusesWhatIsNotPositiveDefinite() {
    assertThat(Cholesky.of(new double[][] {{1, 2}, {2, 1}}, Workers.SERIAL)).isEmpty();
    assertThat(Cholesky.of(new double[][] {{Double.NaN}}, Workers.SERIAL)).isEmpty();
  }

  @Test
  void largeInverseIsRightInAnyOrderOfTasks() {
    double[][] a = Matrices.gram(random(1000, 810), BACKWARDS);
    double[][] inverse = Cholesky.of(a, BACKWARDS).orElseThrow().inverse(BACKWARDS);
    double[][] serial = Cholesky.of(a, Workers.SERIAL).orElseThrow().inverse(Workers.SERIAL);
    assertThat(Arrays.deepEquals(inverse, serial)).isTrue();
    assertClose(
        Matrices.multiply(a, inverse, BACKWARDS), MatrixUtils.createRealIdentityMatrix(810));
  }

  @Test
  void leastSquaresMatchesCommonsMath() {
    double[][] columns = random(6, 40);
    double[] y = random(1, 40)[0];
    RealMatrix design = matrix(columns).transpose();
    RealMatrix pseudoInverse = new QRDecomposition(design).getSolver().getInverse();
    RealMatrix hat = design.multiply(pseudoInverse);
    LeastSquares fit = LeastSquares.of(columns);
    assertThat(fit.solve(y)).containsExactly(pseudoInverse.operate(y), within(1e-12));
    double[] combination = {1, 0, -2, 0, 0, 3};
    assertThat(fit.influence(combination))
        .containsExactly(pseudoInverse.preMultiply(combination), within(1e-12));
    for (int i = 0; i < y.length; i++) {
      assertThat(fit.leverages()[i]).isCloseTo(hat.getEntry(i, i), within(1e-12));
      assertThat(fit.residuals(y)[i]).isCloseTo(y[i] - hat.operate(y)[i], within(1e-12));
    }
  }

  @Test
  void leastSquaresLeavesOutCollinearColumnsAtAnyScale() {
    double[][] columns = {{1, 1, 1, 1}, {0, 0, 0, 0}, {0, 1e-200, 2e-200, 3e-200}, {0, 5, 10, 15}};
    LeastSquares fit = LeastSquares.of(columns);
    assertThat(fit.rank()).isEqualTo(2);
    double[] coefficients = fit.solve(new double[] {1, 3, 5, 7});
    assertThat(coefficients[0]).isCloseTo(1, within(1e-12));
    assertThat(coefficients[2]).isCloseTo(2e200, withinPercentage(1e-9));
    assertThat(coefficients[3]).isZero();
  }

  @Test
  void eigenvectorsRebuildTheMatrix() {
    double[][] a = Matrices.gram(random(5, 9), Workers.SERIAL);
    SymmetricEigen eigen = SymmetricEigen.of(a);
    RealMatrix vectors = matrix(eigen.vectors());
    RealMatrix values = MatrixUtils.createRealDiagonalMatrix(eigen.values());
    assertClose(a, vectors.transpose().multiply(values).multiply(vectors));
    assertThat(eigen.values()[0]).isGreaterThan(eigen.values()[1]);
    assertThat(SymmetricEigen.of(new double[2][2]).values()).containsExactly(0, 0);
  }

  private static double[][] random(int rows, int columns) {
    SplittableRandom random = new SplittableRandom(31L * rows + columns);
    double[][] a = new double[rows][];
    Arrays.setAll(a, i -> random.doubles(columns, -1, 1).toArray());
    return a;
  }

  private static RealMatrix matrix(double[][] a) {
    return MatrixUtils.createRealMatrix(a);
  }

  private static void assertClose(double[][] actual, RealMatrix expected) {
    assertThat(matrix(actual).subtract(expected).getFrobeniusNorm()).isLessThan(1e-9);
  }
}

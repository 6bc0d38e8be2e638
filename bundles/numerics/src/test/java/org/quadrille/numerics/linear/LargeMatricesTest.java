package org.quadrille.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrille.api.provider.Workers;

/** Checked by their action on a random vector. The build runs this with the Vector API as well. */
class LargeMatricesTest {
  @Test
  void theVectorApiServesJustWhereItIsPresentAndGains() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertThat(BlockProduct.AVAILABLE.isPresent())
        .isEqualTo(present && new VectorBlockProduct().gains());
  }

  @ParameterizedTest
  @EnumSource(Panel.Shape.class)
  @EnabledIf("hasVectors")
  void bothKernelsGiveTheSameBits(Panel.Shape shape) {
    int n = 151;
    double[][] source = random(n, n);
    for (int k = 0; k < n && shape == Panel.Shape.FROM_LOWER; k++) {
      Arrays.fill(source[k], k + 1, n, 0);
    }
    double[][] plain = random(n + 1, n);
    double[][] vector = Matrices.copy(plain);
    Panel panel = new Panel(101, n);
    panel.addPlainly(new Panel.Product(plain, -1, source, source, 3, 140, shape));
    Panel.Product product = new Panel.Product(vector, -1, source, source, 3, 140, shape);
    BlockProduct.AVAILABLE.orElseThrow().add(panel, product);
    for (int i = 0; i < n; i++) {
      int left = product.left(i);
      int right = product.right(i, n);
      assertThat(Arrays.copyOfRange(vector[i], left, right))
          .isEqualTo(Arrays.copyOfRange(plain[i], left, right));
    }
  }

  static boolean hasVectors() {
    return BlockProduct.AVAILABLE.isPresent();
  }

  @ParameterizedTest
  @CsvSource({"1,48,400", "7,129,408", "403,50,769", "34,257,791"})
  void productsOfAnyShapeAreRight(int rows, int inner, int columns) {
    double[][] a = random(rows, inner);
    double[][] b = random(inner, columns);
    double[] x = random(1, columns)[0];
    double[] bx = Matrices.multiply(b, x);
    assertThat(Matrices.multiply(Matrices.multiply(a, b, Workers.SERIAL), x))
        .containsExactly(Matrices.multiply(a, bx), within(1e-10));
    assertThat(Matrices.multiply(Matrices.gram(b, Workers.SERIAL), x))
        .containsExactly(Matrices.multiplyTransposed(b, bx), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 499})
  void solvesAndInverseUndoTheMatrix(int n) {
    double[][] a = Matrices.gram(random(60, n), Workers.SERIAL);
    Matrices.addToDiagonal(a, 1);
    double[] x = random(1, n)[0];
    double[] ax = Matrices.multiply(a, x);
    Cholesky factor = Cholesky.of(a, Workers.SERIAL).orElseThrow();
    assertThat(factor.solve(ax)).containsExactly(x, within(1e-10));
    assertThat(Matrices.multiply(factor.inverse(Workers.SERIAL), ax))
        .containsExactly(x, within(1e-10));
    assertThat(Matrices.multiply(factor.solve(a, Workers.SERIAL), x))
        .containsExactly(x, within(1e-10));
  }

  private static double[][] random(int rows, int columns) {
    SplittableRandom random = new SplittableRandom(31L * rows + columns);
    double[][] a = new double[rows][];
    Arrays.setAll(a, i -> random.doubles(columns, -1, 1).toArray());
    return a;
  }
}

package org.quadrille.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Matrices with many eigenvalues near 0. */
class SymmetricEigenTest {
  @Test
  void aGradedMatrixOfRankOneIsDecomposed() {
    double[] halves = IntStream.range(0, 123).mapToDouble(k -> Math.pow(0.5, k)).toArray();
    double[][] matrix = new double[halves.length][halves.length];
    Matrices.addOuter(matrix, 1, halves);
    SymmetricEigen eigen = SymmetricEigen.of(matrix);

    assertThat(eigen.values()[0]).isCloseTo(4.0 / 3, within(1e-13));
    assertThat(eigen.values()[1]).isCloseTo(0, within(1e-13));
    assertThat(eigen.vectors()[0])
        .containsExactly(Vectors.times(Math.sqrt(0.75), halves), within(1e-13));
  }
}

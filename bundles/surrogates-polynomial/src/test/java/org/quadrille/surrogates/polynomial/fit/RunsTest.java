package org.quadrille.surrogates.polynomial.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.quadrille.api.study.Distribution;
import org.quadrille.numerics.linear.Vectors;
import org.quadrille.surrogates.polynomial.expansion.PlainBases;

class RunsTest {
  @Test
  void equalRepeatsCountOnlyUnderNoise() {
    Runs runs =
        Runs.of(
            PlainBases.of(new Distribution.Uniform(0, 1)),
            1,
            new double[][] {{0, 0, 1, 1, 1}},
            new int[] {0, 1, 2, 3, 4});
    double[] values = {0, 0, 1, 1, 0};
    assertThat(runs.mostInformative(5, values)).containsExactly(0, 2, 4);
    assertThat(runs.withNoise(Vectors.filled(5, 1)).mostInformative(5, values)).hasSize(5);
  }
}

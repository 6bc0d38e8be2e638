package org.quadrille.surrogates.gp.regression;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SampleTest {
  @Test
  void equalRepeatsCountOnlyWhereOthersDiffer() {
    double[][] x = {{0, 0, 1, 1, 1}};
    assertThat(new Sample(x, new double[] {3, 3, 5, 5, 5}).distinct().y()).containsExactly(3, 5);
    assertThat(new Sample(x, new double[] {0, 0, 1, 1, 0}).distinct().size()).isEqualTo(5);
  }
}

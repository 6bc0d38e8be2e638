package org.quadrille.multifidelity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quadrille.numerics.linear.Vectors;

class ScreeningTest {
  private static double[] noise(long seed) {
    return new Random(seed).doubles(40, -1, 1).toArray();
  }

  private static List<Integer> kept(double[] costs, double[]... columns) {
    return new Screening(List.<double[][]>of(columns), costs).kept();
  }

  @Test
  void keepsOnlyWhatPaysForItsCost() {
    double[] model = noise(1);
    double[] close = Vectors.plus(model, 0.1, noise(200));
    double[] unrelated = noise(3000);
    assertThat(kept(new double[] {1, 0.1, 0.01}, model, unrelated, close)).containsExactly(0, 2);
    assertThat(kept(new double[] {1, 0.1, 0.01}, model, close, unrelated)).containsExactly(0, 1);
    assertThat(kept(new double[] {1, 0.2, 0.01}, model, close, close)).containsExactly(0, 2);
    assertThat(kept(new double[] {1, 0.9}, model, close)).containsExactly(0);
  }
}

package org.quadrille.surrogates.network.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WeightDecayTest {
  @Test
  void keepsOneWeightWhereTheRunsDetermineNone() {
    double[] weights = {0.1, -0.3, 0.2};
    WeightDecay decay = new WeightDecay(weights.length);
    for (int update = 0; update < 10; update++) {
      decay.update(
          weights, Arrays.stream(decay.decays()).map(own -> (1 - 1e-6) / own).toArray(), 30, 32);
    }
    assertThat(decay.free()).containsExactly(1);
    assertThat(weights).containsExactly(0, -0.3, 0);
  }
}

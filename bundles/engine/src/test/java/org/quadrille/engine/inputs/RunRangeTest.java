package org.quadrille.engine.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;

class RunRangeTest {
  @Test
  void aBoundedInputIsCoveredToItsEndsAndATailIsNot() {
    InputSpace inputs =
        InputSpace.independent(
            Study.builder()
                .input("a", new Distribution.Uniform(0, 1))
                .input("b", new Distribution.Normal(0, 2))
                .build());
    RunRange range = RunRange.of(inputs, new double[][] {{0.02, 0.5, 0.97}, {-3, 0, 4}});
    double[][] points = {{0, 1, 0.5}, {0, 4, 8}};
    assertThat(range.distances(points)).containsExactly(new double[] {0, 0, 2}, within(1e-3));
    assertThat(RunRange.of(range.toData(), inputs).distances(points))
        .isEqualTo(range.distances(points));
  }
}

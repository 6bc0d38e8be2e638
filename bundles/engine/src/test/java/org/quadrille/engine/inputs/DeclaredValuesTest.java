package org.quadrille.engine.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;

class DeclaredValuesTest {
  private static final InputSpace INPUTS =
      InputSpace.independent(
          Study.builder()
              .input("a", new Distribution.Choice(List.of(0.0, 50.0), List.of(0.999, 0.001)))
              .input("b", new Distribution.Uniform(0, 1))
              .build());

  @Test
  void aRareValueGetsRunsUnlessTheDesignWillMeetIt() {
    assertThat(INPUTS.fromUnitCube(DeclaredValues.rarePoints(INPUTS, 256, 1).orElseThrow())[0])
        .containsExactly(50, 50, 50, 50);
    assertThat(DeclaredValues.rarePoints(INPUTS, 4096, 1)).isEmpty();
    assertThat(DeclaredValues.rarePoints(INPUTS, 6, 1)).isEmpty();
  }

  @Test
  void thoseRunsWeighAsMuchAsTheirValue() {
    assertThat(
            DeclaredValues.weights(INPUTS, new double[][] {{0, 0, 50, 50}, {0.1, 0.2, 0.3, 0.4}}))
        .containsExactly(new double[] {1.998, 1.998, 0.002, 0.002}, within(1e-12));
  }

  @Test
  void aValueIsMissedUntilARunHasIt() {
    DeclaredValues values = new DeclaredValues(INPUTS);
    values.add(new double[][] {{0}, {0.5}});
    assertThat(values.missed()).containsOnlyKeys("a");
    values.add(new double[][] {{50}, {0.5}});
    assertThat(values.missed()).isEmpty();
  }
}

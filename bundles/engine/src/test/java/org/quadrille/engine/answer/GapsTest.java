package org.quadrille.engine.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.study.Distribution;
import org.quadrille.api.study.Study;
import org.quadrille.engine.inputs.InputSpace;

class GapsTest {
  private static final InputSpace UNIT =
      InputSpace.independent(Study.builder().input("a", new Distribution.Uniform(0, 1)).build());

  private static Gaps of(double[] runs) {
    return Gaps.of(UNIT, new double[][] {runs}, IntStream.range(0, runs.length).toArray());
  }

  @Property(seed = "1", tries = 100)
  void randomRunsLeaveNone(@ForAll @IntRange(min = 8, max = 2000) int count, @ForAll long seed) {
    assertThat(of(new Random(seed).doubles(count).toArray()).error()).isZero();
  }

  @Test
  void aRangeWithoutRunsIsNamed() {
    Gaps gaps = of(IntStream.rangeClosed(1, 200).mapToDouble(i -> i / 400.0).toArray());
    assertThat(gaps.widest()).containsEntry("a", "above 0.5000, where it lies 50% of the time");
    assertThat(gaps.error()).isBetween(0.2, 0.6);
  }
}

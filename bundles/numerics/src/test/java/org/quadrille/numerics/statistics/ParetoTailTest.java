package org.quadrille.numerics.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ParetoTailTest {
  @Property(seed = "1", tries = 50)
  void findsTheShapeInAnyUnit(
      @ForAll @DoubleRange(min = 0.05, max = 1.5) double shape,
      @ForAll @IntRange(min = -100, max = 100) int power) {
    double[] sorted =
        IntStream.range(0, 1000)
            .mapToDouble(i -> Math.pow(10, power) * Math.pow(1 - (i + 0.5) / 1000, -shape))
            .toArray();
    assertThat(ParetoTail.of(sorted, 100).orElseThrow().shape()).isCloseTo(shape, within(0.05));
  }

  @Test
  void aBoundedTailHasANegativeShapeAndAFlatOneNone() {
    assertThat(
            ParetoTail.of(IntStream.range(0, 1000).asDoubleStream().toArray(), 100)
                .orElseThrow()
                .shape())
        .isCloseTo(-1, within(0.15));
    assertThat(ParetoTail.of(new double[100], 20)).isEmpty();
  }
}

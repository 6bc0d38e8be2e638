package org.quadrille.api.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LayoutTest {
  @Property(seed = "1", tries = 30)
  void eachRoundOfUnitsFillsEveryGroupOnce(
      @ForAll @IntRange(min = 0, max = 100_000) int round,
      @ForAll @IntRange(min = 1, max = 12) int unit) {
    for (Layout layout :
        List.of(
            Layout.independent(unit),
            Layout.replicated(8, unit),
            Layout.replicated(1, unit),
            Layout.given(unit))) {
      long start = (long) round * layout.groups() * unit;
      int[] firsts =
          IntStream.range(0, layout.groups())
              .map(k -> layout.groupOf(start + (long) k * unit))
              .toArray();
      int[] lasts =
          IntStream.range(0, layout.groups())
              .map(k -> layout.groupOf(start + (k + 1L) * unit - 1))
              .toArray();
      assertThat(firsts).doesNotHaveDuplicates().containsExactly(lasts);
    }
  }
}

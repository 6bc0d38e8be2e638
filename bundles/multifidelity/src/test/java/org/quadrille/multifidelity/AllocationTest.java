package org.quadrille.multifidelity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class AllocationTest {
  /** With one approximation, the counts' ratio is √(ρ²/(c(1 − ρ²))), which is 30 here. */
  @Test
  void twoModelsGetTheClassicalRatio() {
    Allocation allocation = new Allocation(new double[] {0.1, 0.9}, new double[] {1, 0.01});
    int[] counts = allocation.counts(1300.001, new int[] {1, 1}, new int[] {1 << 20, 1 << 20}, 1);
    assertThat(counts).containsExactly(1000, 30_000);
    assertThat(allocation.efficiency())
        .isCloseTo(Math.pow(Math.sqrt(0.1) + Math.sqrt(0.009), 2), within(1e-12));
  }

  @Test
  void aModelThatWouldGetFewerRunsThanAMoreExpensiveOneGetsAsMany() {
    Allocation allocation = new Allocation(new double[] {1, 4, 0.001}, new double[] {1, 0.5, 0.5});
    assertThat(allocation.counts(300, new int[3], new int[] {999, 999, 999}, 1))
        .containsExactly(100, 200, 200);
  }

  @Property(seed = "1", tries = 300)
  void countsRiseAndSpendTheBudgetWithoutPassingIt(
      @ForAll @Size(4) List<@DoubleRange(max = 100) Double> variances,
      @ForAll @IntRange(min = 12, max = 5000) int budget,
      @ForAll @IntRange(min = 1, max = 2) int unit) {
    Allocation allocation =
        new Allocation(
            variances.stream().mapToDouble(v -> v).toArray(), new double[] {1, 0.3, 0.3, 0.002});
    int[] counts =
        allocation.counts(budget, new int[] {4, 4, 8, 8}, new int[] {6000, 6000, 6000, 6000}, unit);
    assertThat(counts).isSorted();
    assertThat(Arrays.stream(counts))
        .allMatch(count -> count >= 4 && count <= 6000 && count % unit == 0);
    assertThat(allocation.cost(counts)).isBetween(budget - 1.7 * unit, budget + 1e-9);
  }
}

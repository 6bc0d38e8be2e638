package org.quadrille.sensitivity.dependence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.quadrille.api.result.Estimate;

class CountTableTest {
  private static final List<TableAnalyser> ANALYSERS =
      List.of(new DeltaAnalyser(), new PawnAnalyser(), new HsicAnalyser());

  @Property(seed = "1", tries = 200)
  void cellsKeepTheOrderAndAreNeverEmpty(
      @ForAll @Size(min = 1, max = 300) List<@IntRange(min = -40, max = 40) Integer> values,
      @ForAll @IntRange(min = 2, max = 30) int most) {
    double[] sorted = values.stream().mapToDouble(value -> value).sorted().toArray();
    Cells cells = Cells.of(sorted, most);
    int[] found = Arrays.stream(sorted).mapToInt(cells::of).toArray();
    assertThat(found).isSorted();
    assertThat(Arrays.stream(found).distinct().count())
        .isEqualTo(cells.count())
        .isLessThanOrEqualTo(most);
  }

  @Property(seed = "1", tries = 100)
  void everyReadingLiesInItsIntervalWithinZeroAndOne(
      @ForAll @Size(24) List<@IntRange(max = 9) Integer> cells) {
    int[][] counts = new int[4][6];
    IntStream.range(0, 24).forEach(k -> counts[k / 6][k % 6] = cells.get(k) < 5 ? 0 : cells.get(k));
    counts[0][0]++;
    for (TableAnalyser analyser : ANALYSERS) {
      Estimate found = analyser.read(CountTable.of(counts, true), 0.95).estimate();
      assertThat(new double[] {0, found.low(), found.value(), found.high(), 1}).isSorted();
    }
  }

  /** Given a fair coin, another comes up the same way with the probability 0.8. */
  @Test
  void twoCoinsGiveTheMeasuresThatFollowFromTheirDefinitions() {
    CountTable coins = CountTable.of(new int[][] {{400_000, 100_000}, {100_000, 400_000}}, false);
    assertThat(new DeltaAnalyser().read(coins, 0.95).estimate().value())
        .isCloseTo(0.3, within(1e-4));
    assertThat(new PawnAnalyser().read(coins, 0.95).estimate().value())
        .isCloseTo(0.3, within(1e-4));
    assertThat(new HsicAnalyser().read(coins, 0.95).estimate().value())
        .isCloseTo(0.6 * 0.6, within(1e-4));
  }

  @Test
  void namesAreNeverMergedAndHaveNoOrder() {
    int[][] counts = new int[40][];
    Arrays.setAll(counts, name -> name % 2 == 0 ? new int[] {90, 10} : new int[] {10, 90});
    int[][] sorted =
        Arrays.stream(counts).sorted(Comparator.comparingInt(row -> row[0])).toArray(int[][]::new);
    for (TableAnalyser analyser : ANALYSERS) {
      assertThat(analyser.read(CountTable.of(counts, false), 0.95).estimate().value())
          .isGreaterThan(0.05)
          .isCloseTo(
              analyser.read(CountTable.of(sorted, false), 0.95).estimate().value(), within(1e-9));
    }
  }
}

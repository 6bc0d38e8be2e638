package org.quadrille.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Layout;
import org.quadrille.api.result.Warning;

/** Where the samplers put their points, and what they make of a budget. */
class ShapeTest {
  @Property(seed = "1", tries = 100)
  void aShuffleIsAPermutation(@ForAll @IntRange(min = 1, max = 300) int size, @ForAll long seed) {
    Shuffle order = new Shuffle(size, seed);
    assertThat(LongStream.range(0, size).map(order::at).sorted().toArray())
        .isEqualTo(LongStream.range(0, size).toArray());
  }

  @Test
  void aShuffleReachesAllOrdersEvenly() {
    int[] counts = new int[256];
    for (int seed = 0; seed < 24_000; seed++) {
      Shuffle order = new Shuffle(4, seed);
      counts[(int) (order.at(0) + 4 * order.at(1) + 16 * order.at(2) + 64 * order.at(3))]++;
    }
    assertThat(Arrays.stream(counts).filter(count -> count > 0).boxed())
        .hasSize(24)
        .allMatch(count -> count > 880 && count < 1120);
  }

  @Test
  void hypercubesOfUnequalSizesUseTheWholeBudget() {
    double[] column = Designs.all(Designs.of(new LatinHypercubeSampler(), 3, 100, 1, Map.of()))[2];
    for (int replicate = 0; replicate < 8; replicate++) {
      double[] own =
          IntStream.iterate(replicate, i -> i < 100, i -> i + 8)
              .mapToDouble(i -> column[i])
              .toArray();
      assertThat(Designs.occupied(own, own.length)).isEqualTo(replicate < 4 ? 13 : 12);
    }
  }

  @Test
  void symmetricStrataHoldOneMirroredPairEach() {
    Design design = Designs.of(new SymmetricStratifiedSampler(), 2, 60, 1, Map.of("replicates", 1));
    double[][] x = Designs.all(design);
    assertThat(design.size()).isEqualTo(50);
    assertThat(design.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("50 of the 60", "5^2");
    assertThat(
            IntStream.range(0, 25)
                .map(i -> 5 * (int) (5 * x[0][2 * i]) + (int) (5 * x[1][2 * i]))
                .distinct()
                .count())
        .isEqualTo(25);
    for (int i = 0; i < 50; i += 2) {
      assertThat((x[0][i] + x[0][i + 1]) / 2)
          .isCloseTo((Math.floor(5 * x[0][i]) + 0.5) / 5, within(1e-15));
    }
  }

  @Test
  void spareBudgetGoesToReplicates() {
    Design design = Designs.of(new StratifiedSampler(), 3, 400, 1, Map.of());
    assertThat(design.layout()).isEqualTo(Layout.replicated(14, 1));
    assertThat(design.size()).isEqualTo(14 * 27);
  }

  @Property(seed = "1", tries = 200)
  void aGridIsTheFinestThatFits(
      @ForAll @IntRange(min = 1, max = 31) int dimension, @ForAll @IntRange(min = 1) int cells) {
    long side = Cells.side(dimension, cells);
    assertThat(Cells.count(dimension, side)).isLessThanOrEqualTo(cells);
    assertThat(Cells.count(dimension, side + 1)).isGreaterThan(cells);
  }

  @Test
  void cellsPastTheBudgetAreRefusedWithTheNearestSize() {
    assertThatThrownBy(() -> Designs.of(new StratifiedSampler(), 10, 256, 1, Map.of()))
        .hasMessageContaining("works is 1024 runs");
    assertThatThrownBy(
            () -> Designs.of(new SymmetricStratifiedSampler(), 4, 100, 1, Map.of("replicates", 8)))
        .hasMessageContaining("works is 256 runs");
    assertThatThrownBy(
            () -> Designs.of(new ShakenSobolSampler(), 8, 256, 1, Map.of("symmetric", true)))
        .hasMessageContaining("works is 512 runs");
    assertThatThrownBy(() -> Designs.of(new StratifiedSampler(), 2000, 256, 1, Map.of()))
        .hasMessageContaining("no budget");
    assertThat(Designs.of(new StratifiedSampler(), 10, 1024, 1, Map.of()).size()).isEqualTo(1024);
  }

  @Test
  void anOddBudgetLosesOneRunAndSaysSo() {
    Design design = Designs.of(new AntitheticSampler(), 1, 97, 1, Map.of());
    double[] x = Designs.all(design)[0];
    assertThat(x).hasSize(96);
    assertThat(x[94] + x[95]).isEqualTo(1);
    assertThat(design.warnings()).extracting(Warning::code).containsExactly("unused-budget");
  }

  @Test
  void aPointIsShakenByItsShareOfTheLeastDistance() {
    double[][] centres = new SobolDesign(3, 200, 1, Scrambling.OWEN, 7).rowsOf(0);
    double[][] x =
        Designs.all(
            Designs.of(
                new ShakenSobolSampler(), 3, 200, 7, Map.of("replicates", 1, "radius", 0.1)));
    double step = 0.1 * ClosestPairTest.byAllPairs(centres);
    double[] moves =
        IntStream.range(0, 200)
            .mapToDouble(
                i ->
                    ClosestPairTest.byAllPairs(
                            new double[][] {centres[i], {x[0][i], x[1][i], x[2][i]}})
                        / step)
            .sorted()
            .toArray();
    assertThat(moves[199]).isCloseTo(1, within(1e-9));
    assertThat(moves[30]).as("all but the few that were reflected").isCloseTo(1, within(1e-9));
  }

  @Test
  void aReplicateTooLargeToHoldIsRefusedAtOnce() {
    assertThatThrownBy(() -> Designs.of(new ShakenSobolSampler(), 5000, 1L << 31, 1, Map.of()))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("memory");
  }
}

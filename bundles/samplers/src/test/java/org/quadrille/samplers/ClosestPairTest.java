package org.quadrille.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ClosestPairTest {
  private static double[][] rows(int dimension, int size, long seed, Scrambling scrambling) {
    return new SobolDesign(dimension, size, 1, scrambling, seed).rowsOf(0);
  }

  static double byAllPairs(double[][] rows) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < i; k++) {
        double square = 0;
        for (int j = 0; j < rows[i].length; j++) {
          square += (rows[i][j] - rows[k][j]) * (rows[i][j] - rows[k][j]);
        }
        least = Math.min(least, square);
      }
    }
    return Math.sqrt(least);
  }

  @Property(seed = "1", tries = 200)
  void isExactInFewDimensions(
      @ForAll @IntRange(min = 1, max = 8) int dimension,
      @ForAll @IntRange(min = 2, max = 700) int size,
      @ForAll Scrambling scrambling) {
    double[][] rows = rows(dimension, size, size, scrambling);
    assertThat(ClosestPair.distance(rows)).isEqualTo(byAllPairs(rows));
  }

  @Test
  void isCloseInManyDimensions() {
    double[][] rows = rows(40, 2000, 1, Scrambling.OWEN);
    assertThat(ClosestPair.distance(rows) / byAllPairs(rows)).isBetween(1.0, 1.15);
  }

  /** Comparing all 3e10 pairs would take minutes. */
  @Test
  @org.junit.jupiter.api.Timeout(60)
  void doesNotCompareAllPairs() {
    assertThat(ClosestPair.distance(rows(1, 1 << 18, 1, Scrambling.NONE))).isEqualTo(0x1p-18);
  }
}

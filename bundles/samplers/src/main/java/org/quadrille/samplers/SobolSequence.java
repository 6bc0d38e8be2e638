package org.quadrille.samplers;

import org.quadrille.numerics.statistics.Seeds;

/** Sobol's sequence in Gray-code order, before any scrambling. */
final class SobolSequence {
  private final int[][] directions;

  SobolSequence(int dimension) {
    directions = DirectionNumbers.read(Math.min(dimension, DirectionNumbers.DIMENSIONS));
  }

  /** One coordinate of the points from {@code first} on, as {@link Scrambling} takes them. */
  void fill(int column, long first, int[] digits) {
    if (column < directions.length) {
      walk(directions[column], (int) first, digits);
    } else {
      pad(column, (int) first, digits);
    }
  }

  /** Antonov and Saleev's recurrence: each point differs from the last by one direction number. */
  private static void walk(int[] numbers, int first, int[] digits) {
    int point = 0;
    for (int gray = first ^ (first >>> 1); gray != 0; gray &= gray - 1) {
      point ^= numbers[Integer.numberOfTrailingZeros(gray)];
    }
    for (int i = 0; i < digits.length; i++) {
      digits[i] = point;
      point ^= numbers[Integer.numberOfTrailingZeros(first + i + 1)];
    }
  }

  /**
   * Past the table, a column is van der Corput's sequence in an order of its own. The shuffle keeps
   * each aligned run of 2^k points together, so the column is as even as any other.
   */
  private static void pad(int column, int first, int[] digits) {
    for (int i = 0; i < digits.length; i++) {
      digits[i] = Integer.reverse(first + i);
    }
    Scrambling.OWEN.scramble(digits, digits.length, Seeds.mix(column));
    Scrambling.reverse(digits, digits.length);
  }
}

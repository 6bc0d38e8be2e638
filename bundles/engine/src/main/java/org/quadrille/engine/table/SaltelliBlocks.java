package org.quadrille.engine.table;

import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.formats.runs.Column;

/**
 * Saltelli's design as SALib writes it: blocks of a point A, then points that take each input from
 * A or from B, then B. The rows of a block are not independent, so intervals must treat it as one.
 *
 * @param size the rows in a block
 * @param rows all rows: those of the whole blocks, in order, and then any others
 * @param whole how many rows stand in whole blocks
 */
record SaltelliBlocks(int size, int[] rows, int whole) {
  /** Blocks are searched for among shuffled rows up to this many cells. */
  private static final long MOST_SEARCHED = 2_000_000;

  /** The blocks as the rows stand. If they break off, at least the first three must be whole. */
  static Optional<SaltelliBlocks> inOrder(double[][] columns, int count) {
    for (int size = 4; size <= 2 * columns.length + 2 && 2 * size <= count; size++) {
      int whole = size * leadingBlocks(columns, count, size);
      if ((whole == count || whole >= 3 * size) && isDesign(columns, size, whole)) {
        return Optional.of(new SaltelliBlocks(size, IntStream.range(0, count).toArray(), whole));
      }
    }
    return Optional.empty();
  }

  /**
   * The blocks of single inputs among rows in any order, if they hold at least half of the rows.
   */
  static Optional<SaltelliBlocks> anywhere(double[][] columns, int count) {
    if (columns.length < 2 || (long) count * columns.length > MOST_SEARCHED) {
      return Optional.empty();
    }
    IntSummaryStatistics levels =
        Stream.of(columns).mapToInt(x -> Column.distinct(Column.sorted(x))).summaryStatistics();
    if (levels.getMin() <= 4 || 3L * levels.getMax() > 2L * count) {
      return Optional.empty();
    }
    // A grid can be cut into blocks too, but it has fewer values in a column than it would have
    // blocks.
    return new BlockSearch(columns, count)
        .blocks()
        .filter(found -> 2 * found.whole >= count && (long) levels.getMin() * found.size >= count);
  }

  /**
   * The positions, among {@link #rows}, of the A and B of each block: points that are independent.
   */
  int[] ends() {
    return IntStream.range(0, whole).filter(i -> i % size == 0 || i % size == size - 1).toArray();
  }

  /** How many blocks in a row take each cell from the same end. */
  private static int leadingBlocks(double[][] columns, int count, int size) {
    BitSet notA = new BitSet();
    BitSet notB = new BitSet();
    for (int block = 0; block < count / size; block++) {
      for (int j = 0; j < columns.length; j++) {
        double[] x = columns[j];
        int a = block * size;
        for (int k = 1; k < size - 1; k++) {
          int cell = j * size + k;
          notA.set(cell, notA.get(cell) || x[a + k] != x[a]);
          notB.set(cell, notB.get(cell) || x[a + k] != x[a + size - 1]);
          if (notA.get(cell) && notB.get(cell)) {
            return block;
          }
        }
      }
    }
    return count / size;
  }

  /** Repeated rows and two-level grids fit too, but their A and B do not differ in every input. */
  private static boolean isDesign(double[][] columns, int size, int whole) {
    IntPredicate mixes =
        a ->
            Stream.of(columns).allMatch(x -> x[a] != x[a + size - 1])
                && Stream.of(columns).anyMatch(x -> x[a + 1] != x[a])
                && Stream.of(columns).anyMatch(x -> x[a + 1] == x[a]);
    return IntStream.range(0, whole / size).map(block -> block * size).anyMatch(mixes)
        && Stream.of(columns)
            .anyMatch(
                x -> IntStream.range(0, whole / size).anyMatch(block -> x[block * size] != x[0]));
  }
}

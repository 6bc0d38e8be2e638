package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quadrille.numerics.statistics.Seeds;

/**
 * Puts Saltelli's blocks together again. A block's A has, for each input, a neighbour that differs
 * in that input alone, and the neighbours' values make up its B. A row's hash is the sum of its
 * cells', so that a changed cell is a subtraction and an addition.
 */
final class BlockSearch {
  private static final int MOST_CHOICES = 8;

  private final double[][] columns;
  private final long[] hashes;
  private final Map<Long, Integer> rowOfHash = new HashMap<>();
  private final Map<Long, List<Integer>> rowsWithoutCell = new HashMap<>();
  private final BitSet used = new BitSet();

  BlockSearch(double[][] columns, int count) {
    this.columns = columns;
    this.hashes = new long[count];
    for (int row = 0; row < count; row++) {
      for (int j = 0; j < columns.length; j++) {
        hashes[row] += cell(j, row);
      }
      rowOfHash.put(hashes[row], row);
      for (int j = 0; j < columns.length; j++) {
        rowsWithoutCell
            .computeIfAbsent(hashes[row] - cell(j, row), key -> new ArrayList<>(2))
            .add(row);
      }
    }
  }

  Optional<SaltelliBlocks> blocks() {
    Map<Integer, List<List<Integer>>> bySize = new TreeMap<>();
    for (int row = 0; row < hashes.length; row++) {
      List<Integer> block = used.get(row) ? List.of() : blockFrom(row);
      if (!block.isEmpty()) {
        block.forEach(used::set);
        bySize.computeIfAbsent(block.size(), size -> new ArrayList<>()).add(block);
      }
    }
    return bySize.values().stream().max(Comparator.comparingInt(List::size)).map(this::arranged);
  }

  private SaltelliBlocks arranged(List<List<Integer>> blocks) {
    Set<Integer> rows = new LinkedHashSet<>();
    blocks.forEach(rows::addAll);
    int whole = rows.size();
    IntStream.range(0, hashes.length).forEach(rows::add);
    return new SaltelliBlocks(
        blocks.get(0).size(), rows.stream().mapToInt(row -> row).toArray(), whole);
  }

  private List<Integer> blockFrom(int a) {
    // Unscrambled points share values between blocks, so with two inputs a neighbour may be a false
    // one.
    for (int first : neighbours(a, 0)) {
      for (int second : neighbours(a, 1)) {
        List<Integer> block = new ArrayList<>(List.of(a, first, second));
        IntStream.range(2, columns.length)
            .forEach(j -> neighbours(a, j).stream().findFirst().ifPresent(block::add));
        if (block.size() == columns.length + 1 && close(block)) {
          return block;
        }
      }
    }
    return List.of();
  }

  /** Adds B, and before it the points for second-order indices if all of them are there. */
  private boolean close(List<Integer> block) {
    int a = block.get(0);
    long hash = IntStream.range(0, columns.length).mapToLong(j -> cell(j, block.get(j + 1))).sum();
    int b = free(hash, block);
    if (b < 0) {
      return false;
    }
    List<Integer> crossed =
        IntStream.range(0, columns.length)
            .mapToObj(j -> free(hash - cell(j, b) + cell(j, a), block))
            .toList();
    if (!crossed.contains(-1)) {
      block.addAll(crossed);
    }
    block.add(b);
    return true;
  }

  private int free(long hash, List<Integer> block) {
    int row = rowOfHash.getOrDefault(hash, -1);
    return row < 0 || used.get(row) || block.contains(row) ? -1 : row;
  }

  private List<Integer> neighbours(int a, int j) {
    return rowsWithoutCell.getOrDefault(hashes[a] - cell(j, a), List.of()).stream()
        .limit(MOST_CHOICES)
        .filter(row -> !used.get(row) && columns[j][row] != columns[j][a])
        .toList();
  }

  private long cell(int j, int row) {
    return Seeds.derive(j, Double.doubleToLongBits(columns[j][row] + 0.0));
  }
}

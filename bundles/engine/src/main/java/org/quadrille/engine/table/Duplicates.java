package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.text.Wording;
import org.quadrille.numerics.statistics.Seeds;

/** Finds the rows that repeat an earlier point, exactly or to round-off, in one pass by hashing. */
final class Duplicates {
  /** A pair that one grid's cell wall parts is together on the other. */
  private static final double[] SHIFTS = {0.2137, 0.7137};

  private Duplicates() {}

  /** For each row, the first row at the same point; that is itself for a new point. */
  static int[] originals(double[][] columns, int size) {
    long varying = Stream.of(columns).filter(Column::varies).count();
    // Cells are so small that different points share one in under 1% of tables.
    double share = Math.pow(0.01 / ((double) size * size), 1.0 / (double) Math.max(1, varying));
    double[] cells =
        Stream.of(columns)
            .mapToDouble(values -> cell(values, Math.max(1e-12, Math.min(1e-9, share))))
            .toArray();
    int[] originals = IntStream.range(0, size).toArray();
    for (double shift : SHIFTS) {
      long[] hashes = new long[size];
      for (int j = 0; j < columns.length; j++) {
        for (int row = 0; row < size; row++) {
          hashes[row] =
              Seeds.derive(
                  hashes[row],
                  Double.doubleToLongBits(Math.floor(columns[j][row] / cells[j] + shift)));
        }
      }
      int[] slots = new int[Integer.highestOneBit(size) * 4];
      for (int row = 0; row < size; row++) {
        int slot = (int) hashes[row] & (slots.length - 1);
        while (slots[slot] != 0 && hashes[slots[slot] - 1] != hashes[row]) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = slots[slot] == 0 ? row + 1 : slots[slot];
        originals[row] = Math.min(originals[originals[row]], originals[slots[slot] - 1]);
      }
    }
    return originals;
  }

  /** The table with each point once. Results that differ at one point are averaged. */
  static RunTable merged(RunTable table, int[] originals) {
    int[] kept =
        IntStream.range(0, originals.length).filter(row -> originals[row] == row).toArray();
    if (kept.length == originals.length) {
      return table;
    }
    List<int[]> points = distinctRows(table, originals);
    Map<String, double[]> results = new LinkedHashMap<>(table.results());
    results.replaceAll(
        (name, values) ->
            points.stream()
                .mapToDouble(
                    rows ->
                        rows.length == 1
                            ? values[rows[0]]
                            : Arrays.stream(rows)
                                .mapToDouble(row -> values[row])
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN))
                .toArray());
    RunTable once = table.select(kept);
    RunTable merged = once.with(once.inputs(), results);
    BitSet used = new BitSet();
    points.forEach(rows -> Arrays.stream(rows).forEach(used::set));
    int first = used.nextClearBit(0);
    return first == originals.length
        ? merged
        : merged.warning(
            "duplicate-runs",
            "left out "
                + Wording.count(originals.length - used.cardinality(), "row")
                + " with the inputs and the results of an earlier one ("
                + table.place(first)
                + " repeats line "
                + (long) table.lines()[originals[first]]
                + "), so that each counts once");
  }

  /** For each point, its rows without the exact copies among them. */
  static List<int[]> distinctRows(RunTable table, int[] originals) {
    Map<Integer, List<Integer>> repeats = new HashMap<>();
    for (int row = 0; row < originals.length; row++) {
      int own = row;
      if (originals[row] != row) {
        List<Integer> rows =
            repeats.computeIfAbsent(originals[row], first -> new ArrayList<>(List.of(first)));
        // Long lists would be slow to search.
        if (IntStream.range(0, Math.min(rows.size(), 1000))
            .noneMatch(
                k ->
                    table.results().values().stream()
                        .noneMatch(values -> differ(values[own], values[rows.get(k)], values)))) {
          rows.add(row);
        }
      }
    }
    return IntStream.range(0, originals.length)
        .filter(row -> originals[row] == row)
        .mapToObj(
            row ->
                repeats.containsKey(row)
                    ? repeats.get(row).stream().mapToInt(each -> each).toArray()
                    : new int[] {row})
        .toList();
  }

  /** Whether two values of a column differ by more than the rounding of a printed number. */
  static boolean differ(double one, double other, double[] column) {
    return Double.isNaN(one) != Double.isNaN(other)
        || Math.abs(one - other)
            > 1e-9 * Math.abs(one) + (Double.isNaN(column[0]) ? 0 : 1e-10 * Math.abs(column[0]));
  }

  /** A share of the column's typical size, and tiny beside its range. */
  private static double cell(double[] values, double share) {
    double[] range = Column.range(values);
    int step = Math.max(1, values.length / 101);
    double[] sizes =
        IntStream.range(0, values.length / step)
            .mapToDouble(i -> Math.abs(values[i * step]))
            .sorted()
            .toArray();
    double typical = sizes[sizes.length / 2] > 0 ? sizes[sizes.length / 2] : range[1] - range[0];
    return Math.max(
        Double.MIN_NORMAL,
        Math.min(share * typical, range[1] > range[0] ? 1e3 * share * (range[1] - range[0]) : 1));
  }
}

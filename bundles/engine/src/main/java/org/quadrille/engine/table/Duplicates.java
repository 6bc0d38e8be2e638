package org.quadrille.engine.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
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

  /**
   * A table with each point once.
   *
   * @param repeats the further runs at its points, with their first run's inputs
   */
  record Split(RunTable first, RunTable repeats) {}

  /** Sets the repeats of a point apart, and leaves out mere copies of a row. */
  static Split split(RunTable table, int[] originals) {
    if (IntStream.range(0, originals.length).allMatch(row -> originals[row] == row)) {
      return new Split(table, table.select(new int[0]));
    }
    List<int[]> points = distinctRows(table, originals);
    int[] later = points.stream().flatMapToInt(rows -> IntStream.of(rows).skip(1)).toArray();
    // Results that take few values, as counts do, are equal at one point by chance.
    boolean tied =
        later.length > 0
            && table.results().values().stream()
                .allMatch(
                    values ->
                        2 * Column.distinct(Column.sorted(values)) < points.size() + later.length);
    int[] repeats =
        tied
            ? IntStream.range(0, originals.length).filter(row -> originals[row] != row).toArray()
            : later;
    RunTable first = table.select(points.stream().mapToInt(rows -> rows[0]).toArray());
    RunTable further = table.select(IntStream.of(repeats).map(row -> originals[row]).toArray());
    BitSet used = new BitSet();
    IntStream.concat(IntStream.of(originals), IntStream.of(repeats)).forEach(used::set);
    int copy = used.nextClearBit(0);
    return new Split(
        copy == originals.length
            ? first
            : first.warning(
                "duplicate-runs",
                "left out "
                    + Wording.count(originals.length - used.cardinality(), "row")
                    + " with the inputs and the results of an earlier one ("
                    + table.place(copy)
                    + " repeats line "
                    + (long) table.lines()[originals[copy]]
                    + "), so that each counts once"),
        further.with(further.inputs(), table.select(repeats).results()));
  }

  /** Whether any two runs at one point gave different numbers. */
  static boolean showNoise(RunTable table, int[] originals) {
    return table.outputs().stream()
        .map(table.results()::get)
        .anyMatch(
            values ->
                IntStream.range(0, originals.length)
                    .anyMatch(
                        row ->
                            Double.isFinite(values[row] + values[originals[row]])
                                && differ(values[row], values[originals[row]], values)));
  }

  /** For each point, its rows without the exact copies among them. */
  private static List<int[]> distinctRows(RunTable table, int[] originals) {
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
  private static boolean differ(double one, double other, double[] column) {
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

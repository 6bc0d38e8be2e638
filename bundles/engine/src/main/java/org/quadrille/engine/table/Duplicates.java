package org.quadrille.engine.table;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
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
    Set<String> noisy = new LinkedHashSet<>();
    Map<String, double[]> results = new LinkedHashMap<>(table.results());
    results.replaceAll((name, values) -> averaged(values, originals, () -> noisy.add(name)));
    int first =
        IntStream.range(0, originals.length)
            .filter(row -> originals[row] != row)
            .findFirst()
            .orElseThrow();
    return table
        .with(table.inputs(), results)
        .select(kept)
        .warning(
            "duplicate-runs",
            "left out "
                + Wording.count(originals.length - kept.length, "row")
                + " with the inputs of an earlier one ("
                + table.place(first)
                + " repeats line "
                + (long) table.lines()[originals[first]]
                + "), so that each point counts once"
                + (noisy.isEmpty()
                    ? ""
                    : ". They differ in "
                        + Wording.list(noisy)
                        + ", so the model is noisy or an input is missing; their average is used, and the variance lacks their spread"));
  }

  private static double[] averaged(double[] values, int[] originals, Runnable onDifference) {
    double[] means = values.clone();
    int[] counts = new int[values.length];
    for (int row = 0; row < values.length; row++) {
      int first = originals[row];
      if (Double.isNaN(values[row])) {
        continue;
      }
      double gap = values[row] - means[first];
      if (counts[first]++ == 0) {
        means[first] = values[row];
      } else if (Math.abs(gap) > 1e-9 * Math.abs(values[row]) + 1e-10 * Math.abs(values[0])) {
        means[first] += gap / counts[first];
        onDifference.run();
      }
    }
    return means;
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

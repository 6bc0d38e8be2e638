package org.quadrille.engine.table;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.formats.runs.Column;
import org.quadrille.formats.runs.RunTable;
import org.quadrille.formats.text.Wording;

/**
 * A table with each point once, and with the rows that belong together side by side.
 *
 * @param unit how many consecutive rows belong together
 * @param independent rows that share nothing, by which to judge the inputs' distributions
 * @param repeats further runs at the table's points
 * @param noisy whether runs at one point differ
 */
record Arranged(RunTable table, int unit, int[] independent, RunTable repeats, boolean noisy) {
  /**
   * Arranges rows that have all their inputs.
   *
   * @param mayRepeat whether the inputs take so few values that independent runs meet by chance
   * @param pattern the rows in a unit of the pattern that an analyser finds in a table, or its
   *     refusal
   */
  static Arranged of(RunTable table, boolean mayRepeat, Function<RunTable, OptionalInt> pattern) {
    Arranged merged = merged(table, mayRepeat);
    if (merged.unit > 1) {
      return merged;
    }
    // Morris's trajectories meet on their grid, and need every row where it stands.
    OptionalInt unit = pattern.apply(table);
    if (unit.isEmpty()) {
      return merged;
    }
    int[] starts =
        IntStream.range(0, table.size() / unit.getAsInt()).map(k -> k * unit.getAsInt()).toArray();
    return new Arranged(table, unit.getAsInt(), starts, table.select(new int[0]), merged.noisy);
  }

  /** The same whatever the study's analysers are. */
  static Arranged merged(RunTable table, boolean mayRepeat) {
    Optional<SaltelliBlocks> blocks =
        SaltelliBlocks.inOrder(varying(table), table.size())
            .filter(found -> found.whole() == table.size());
    int[] originals = originals(table, mayRepeat);
    if (blocks.isPresent()) {
      // A block may hold a point twice by design; only a whole block is a repeat.
      int size = blocks.get().size();
      for (int a = 0; a < originals.length; a += size) {
        int start = a;
        if (mayRepeat || IntStream.range(a, a + size).anyMatch(row -> originals[row] >= start)) {
          IntStream.range(a, a + size).forEach(row -> originals[row] = row);
        }
      }
    }
    boolean noisy =
        Duplicates.showNoise(
            table,
            mayRepeat || blocks.isPresent()
                ? Duplicates.originals(table.inputColumns(), table.size())
                : originals);
    Duplicates.Split split = Duplicates.split(table, originals);
    RunTable merged = split.first();
    double[][] columns = varying(merged);
    Optional<SaltelliBlocks> leading = SaltelliBlocks.inOrder(columns, merged.size());
    int[] all = IntStream.range(0, merged.size()).toArray();
    return leading
        .filter(found -> found.whole() == merged.size())
        .or(() -> mayRepeat ? Optional.empty() : SaltelliBlocks.anywhere(columns, merged.size()))
        .or(() -> leading.filter(found -> !mayRepeat))
        .map(found -> inBlocks(merged, found, split.repeats(), noisy))
        .orElseGet(() -> new Arranged(merged, 1, all, split.repeats(), noisy));
  }

  private static Arranged inBlocks(
      RunTable table, SaltelliBlocks blocks, RunTable repeats, boolean noisy) {
    RunTable ordered = table.select(blocks.rows());
    if (blocks.whole() < table.size()) {
      ordered =
          ordered.warning(
              "broken-blocks",
              "the table is a Saltelli design with blocks of "
                  + blocks.size()
                  + " rows, but has "
                  + Wording.count(table.size() - blocks.whole(), "row")
                  + " in no whole block (the first at "
                  + ordered.place(blocks.whole())
                  + "); a surrogate can use them, but pick-freeze needs every row, with NaN for a failed run");
    }
    return new Arranged(ordered, blocks.size(), blocks.ends(), repeats, noisy);
  }

  /** Where points meet by chance, only the run number tells a repeated row. */
  private static int[] originals(RunTable table, boolean mayRepeat) {
    if (mayRepeat && table.numbers().isEmpty()) {
      return IntStream.range(0, table.size()).toArray();
    }
    Stream<double[]> numbers = table.numbers().filter(own -> mayRepeat).stream();
    return Duplicates.originals(
        Stream.concat(Stream.of(table.inputColumns()), numbers).toArray(double[][]::new),
        table.size());
  }

  private static double[][] varying(RunTable table) {
    return table.inputs().values().stream().filter(Column::varies).toArray(double[][]::new);
  }
}

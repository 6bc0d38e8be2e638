package org.quadrille.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column of a table of measurements, with an entry for every row.
 *
 * @param values NaN where a cell holds no number
 * @param cells what each cell is
 * @param texts its different cells, unless there are very many
 * @param positions each cell's place among those; -1 for an empty one
 */
public record MeasuredColumn(
    String name, String unit, double[] values, Cell[] cells, List<String> texts, int[] positions) {
  /** What a cell is. */
  public enum Cell {
    NUMBER,
    /** It lies under its value; if that is NaN, under the smallest that was read. */
    BELOW,
    /** It lies over its value; if that is NaN, over the largest that was read. */
    ABOVE,
    /** Empty, or a sign of a gap that is known. */
    MISSING,
    /** A word that is not known, or a name. */
    WORD
  }

  /** Numbers in memory, or positions among some names. */
  public static MeasuredColumn of(String name, double[] values, List<String> names) {
    Cell filled = names.isEmpty() ? Cell.NUMBER : Cell.WORD;
    return new MeasuredColumn(
        name,
        "",
        Arrays.stream(values).map(x -> names.isEmpty() ? x : Double.NaN).toArray(),
        Arrays.stream(values)
            .mapToObj(x -> Double.isNaN(x) ? Cell.MISSING : filled)
            .toArray(Cell[]::new),
        names,
        names.isEmpty() ? new int[0] : Arrays.stream(values).mapToInt(x -> (int) x).toArray());
  }

  /** The rows whose cells are of some kind. */
  public int[] rows(Cell kind) {
    return IntStream.range(0, cells.length).filter(row -> cells[row] == kind).toArray();
  }

  /** The different cells of some rows, if the column keeps them. */
  public List<String> textsOf(int[] rows) {
    return texts.isEmpty()
        ? List.of()
        : Arrays.stream(rows)
            .map(row -> positions[row])
            .filter(at -> at >= 0)
            .distinct()
            .mapToObj(texts::get)
            .toList();
  }

  /** Whether it holds measurements, perhaps with a word or two for the gaps among them. */
  public boolean holdsNumbers() {
    int[] words = rows(Cell.WORD);
    long numbers = Arrays.stream(values).filter(Double::isFinite).count();
    return numbers >= words.length
        || (!texts.isEmpty()
            && textsOf(words).size() <= 2
            && textsOf(rows(Cell.NUMBER)).size() > 4);
  }

  /** Some of its rows. */
  public MeasuredColumn select(int[] rows) {
    return new MeasuredColumn(
        name,
        unit,
        Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
        Arrays.stream(rows).mapToObj(row -> cells[row]).toArray(Cell[]::new),
        texts,
        texts.isEmpty() ? positions : Arrays.stream(rows).map(row -> positions[row]).toArray());
  }
}

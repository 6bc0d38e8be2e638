package org.quadrille.formats.runs;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;

/**
 * Runs as they were read, in the order of their numbers if they have any. A missing cell is NaN.
 *
 * @param name the file, for messages
 * @param results the columns of the outputs, and those of the extras that were found
 * @param numbers each run's number, or a number that stands for its label
 * @param lines each run's line in the file
 * @param categories the names of each undeclared input that is a column of text; its values are
 *     their positions
 * @param units those that the header gives, by input and output
 * @param leftOut the columns that were not taken as inputs, though nobody said so
 */
public record RunTable(
    String name,
    Map<String, double[]> inputs,
    List<String> outputs,
    Map<String, double[]> results,
    Optional<double[]> numbers,
    double[] lines,
    Map<String, List<String>> categories,
    Map<String, String> units,
    List<String> leftOut,
    List<Warning> warnings) {
  /**
   * Reads the runs.
   *
   * @param declared the inputs; with none, every other column of numbers or of a few names is one
   * @throws InvalidStudyException naming the file and the cause
   */
  public static RunTable read(RunFiles files, List<Input> declared) {
    return new RunReading(files, declared).read();
  }

  /** The number of runs. */
  public int size() {
    return lines.length;
  }

  /** Where a run stands, as in "runs.csv:12". */
  public String place(int row) {
    return name + ":" + (long) lines[row];
  }

  public double[][] inputColumns() {
    return inputs.values().toArray(double[][]::new);
  }

  /** These rows, in this order. Nothing is copied if that is all of them as they stand. */
  public RunTable select(int[] rows) {
    if (rows.length == size() && IntStream.range(0, rows.length).allMatch(i -> rows[i] == i)) {
      return this;
    }
    return new RunTable(
        name,
        select(inputs, rows),
        outputs,
        select(results, rows),
        numbers.map(all -> Column.select(all, rows)),
        Column.select(lines, rows),
        categories,
        units,
        leftOut,
        warnings);
  }

  public RunTable with(Map<String, double[]> otherInputs, Map<String, double[]> otherResults) {
    return new RunTable(
        name,
        otherInputs,
        outputs,
        otherResults,
        numbers,
        lines,
        categories,
        units,
        leftOut,
        warnings);
  }

  public RunTable warning(String code, String message) {
    List<Warning> more =
        Stream.concat(warnings.stream(), Stream.of(new Warning(code, message))).toList();
    return new RunTable(
        name, inputs, outputs, results, numbers, lines, categories, units, leftOut, more);
  }

  /** The rows in which no input is missing. */
  public int[] completeRows() {
    BitSet complete = new BitSet();
    complete.set(0, size());
    for (double[] column : inputs.values()) {
      IntStream.range(0, column.length)
          .filter(row -> Double.isNaN(column[row]))
          .forEach(complete::clear);
    }
    return complete.stream().toArray();
  }

  private static Map<String, double[]> select(Map<String, double[]> columns, int[] rows) {
    Map<String, double[]> selected = new LinkedHashMap<>();
    columns.forEach((column, values) -> selected.put(column, Column.select(values, rows)));
    return selected;
  }
}

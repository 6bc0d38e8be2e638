package org.quadrille.api.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs that exist already, in files or in memory, and what their columns are for. It is immutable,
 * and nothing is read until it is analysed.
 */
public final class Table {
  private final Optional<Path> file;
  private final Map<String, double[]> columns = new LinkedHashMap<>();
  private final Map<String, List<String>> categories = new LinkedHashMap<>();
  private Optional<Path> results = Optional.empty();
  private List<String> outputs = List.of();
  private List<String> ignored = List.of();
  private List<Double> failureValues = List.of();
  private Optional<List<String>> missing = Optional.empty();
  private Optional<String> groups = Optional.empty();

  private Table(Optional<Path> file) {
    this.file = file;
  }

  /** A text table or a workbook, with a row for each run. The path {@code -} is standard input. */
  public static Table of(Path file) {
    return new Table(Optional.of(file));
  }

  /**
   * Columns of one length, by name. NaN marks a missing value or a failed run. They are not copied.
   */
  public static Table of(Map<String, double[]> columns) {
    Table table = new Table(Optional.empty());
    table.columns.putAll(columns);
    return table;
  }

  /** This table in memory with a column of names. */
  public Table withNames(String column, List<String> cells) {
    Map<String, Integer> positions = new LinkedHashMap<>();
    Table table = copy();
    table.columns.put(
        column,
        cells.stream()
            .mapToDouble(name -> positions.computeIfAbsent(name, key -> positions.size()))
            .toArray());
    table.categories.put(column, List.copyOf(positions.keySet()));
    return table;
  }

  /**
   * The columns to analyse. By default they are the outputs of the study's model, or all of the
   * results.
   */
  public Table withOutputs(String... names) {
    Table table = copy();
    table.outputs = List.of(names);
    return table;
  }

  /** The outputs stand in a file of their own. */
  public Table withResults(Path other) {
    Table table = copy();
    table.results = Optional.of(other);
    return table;
  }

  /** These columns are not inputs. */
  public Table ignoring(String... names) {
    Table table = copy();
    table.ignored = List.of(names);
    return table;
  }

  /** These numbers, such as -1, stand in place of a result where a run failed. */
  public Table withFailureValues(double... values) {
    Table table = copy();
    table.failureValues = Arrays.stream(values).boxed().toList();
    return table;
  }

  /**
   * Among measurements, these numbers and words mark a gap. With none, no number is taken for a
   * code.
   */
  public Table withMissing(String... cells) {
    Table table = copy();
    table.missing = Optional.of(List.of(cells));
    return table;
  }

  /** The measurements are fitted for each value of this column. */
  public Table groupedBy(String column) {
    Table table = copy();
    table.groups = Optional.of(column);
    return table;
  }

  /** What marks a gap among its measurements, if that was said. */
  public Optional<List<String>> missing() {
    return missing;
  }

  /** The column that its measurements are grouped by. */
  public Optional<String> groups() {
    return groups;
  }

  /** Its file, unless it is in memory. */
  public Optional<Path> file() {
    return file;
  }

  /**
   * Its columns, if it is in memory. A column of names holds positions in its {@link #categories}.
   */
  public Map<String, double[]> columns() {
    return Collections.unmodifiableMap(columns);
  }

  /** The different names of each column of names in memory. */
  public Map<String, List<String>> categories() {
    return Collections.unmodifiableMap(categories);
  }

  /** The file of the outputs, if they have one. */
  public Optional<Path> results() {
    return results;
  }

  /** The columns to analyse, if they were named. */
  public List<String> outputs() {
    return outputs;
  }

  /** The columns that are not inputs. */
  public List<String> ignored() {
    return ignored;
  }

  /** The numbers that mark a failed run. */
  public List<Double> failureValues() {
    return failureValues;
  }

  private Table copy() {
    Table table = new Table(file);
    table.columns.putAll(columns);
    table.categories.putAll(categories);
    table.results = results;
    table.outputs = outputs;
    table.ignored = ignored;
    table.failureValues = failureValues;
    table.missing = missing;
    table.groups = groups;
    return table;
  }
}

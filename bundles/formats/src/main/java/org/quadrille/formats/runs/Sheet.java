package org.quadrille.formats.runs;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.cells.Tally;
import org.quadrille.formats.table.TableReader;
import org.quadrille.formats.text.Wording;

/** One file of runs: its columns are asked for by name, and then all read in one pass. */
final class Sheet implements Closeable {
  private final TableReader reader;
  private final boolean holdsResults;
  private final Map<Integer, String> claimed = new TreeMap<>();
  private final Map<Integer, double[]> values = new HashMap<>();
  private final Set<Integer> labels = new LinkedHashSet<>();
  private final Map<Integer, DoubleSupplier> cells = new HashMap<>();
  private final List<Warning> warnings = new ArrayList<>();
  private double[] lines = new double[0];

  Sheet(Path file, Collection<String> expected, boolean holdsResults) {
    this.reader = TableReader.open(file, expected);
    this.holdsResults = holdsResults;
  }

  TableReader reader() {
    return reader;
  }

  String name() {
    return reader.name();
  }

  String nameOf(int column) {
    return holdsResults && !reader.hasHeader() && !reader.isNamed(column)
        ? "y" + (column + 1)
        : reader.names().get(column);
  }

  List<String> names() {
    return IntStream.range(0, reader.names().size()).mapToObj(this::nameOf).toList();
  }

  /**
   * The column of a name, or -1. Without a header, a name gives its place: c3, or y3 in results.
   */
  int find(String name) {
    int column = reader.indexOf(name);
    if (column < 0
        && !reader.hasHeader()
        && name.matches(holdsResults ? "[cy][1-9]\\d{0,5}" : "c[1-9]\\d{0,5}")) {
      int first =
          reader.isNamed(0) && reader.names().get(0).equals("index") && holdsResults ? 0 : -1;
      column = Integer.parseInt(name.substring(1)) + first;
    }
    return column < reader.names().size() ? column : -1;
  }

  InvalidStudyException lacks(String name, String role) {
    if (reader.headsARow(name)) {
      return refusal(
          Wording.quoted(name) + " heads a row; transpose the table, so that each run is a row");
    }
    String missing =
        "no column is called " + Wording.quoted(name) + Wording.suggestion(name, names());
    String others =
        reader.hasHeader() ? "; the columns are " : "; without a header the columns are ";
    return refusal(missing + ", " + role + others + Wording.list(names()));
  }

  InvalidStudyException refusal(String why) {
    return new InvalidStudyException(name() + ": " + why);
  }

  /** The refusal of a row that contradicts an earlier one, whose line stands at {@code %s}. */
  InvalidStudyException conflict(int earlier, int row, String why) {
    return new InvalidStudyException(
        name() + ":" + (long) lines[row] + ": " + why.formatted((long) lines[earlier]));
  }

  /** Asks for a column of numbers, which can have one role only. */
  int claim(int column, String role) {
    String earlier = claimed.putIfAbsent(column, role);
    if (earlier != null) {
      String name = Wording.quoted(nameOf(column));
      throw refusal("the column " + name + " cannot be both " + earlier + " and " + role);
    }
    return column;
  }

  /** Reads a column that may hold words in a way of its own, and not as plain numbers. */
  void readAs(int column, DoubleSupplier cell) {
    cells.put(column, cell);
  }

  /** The columns that nobody has asked for. */
  IntStream free() {
    return IntStream.range(0, reader.names().size()).filter(column -> !claimed.containsKey(column));
  }

  boolean holdsNumbers(int column) {
    return reader.holdsNumbers(column);
  }

  /** Asks for the free columns that may number the runs. Text in them stands for a number. */
  void claimLabels() {
    free()
        .filter(column -> column == 0 || TableReader.isRunName(nameOf(column)))
        .forEach(labels::add);
  }

  /** The columns that {@link #claimLabels} asked for. */
  Set<Integer> labels() {
    return labels;
  }

  /** Reads all that was asked for, and these columns too. */
  void read(Collection<Integer> more) {
    int[] columns =
        Stream.of(claimed.keySet(), labels, more, cells.keySet())
            .flatMap(Collection::stream)
            .distinct()
            .mapToInt(c -> c)
            .toArray();
    DoubleSupplier[] readers =
        IntStream.of(columns)
            .mapToObj(column -> readerOf(column, more))
            .toArray(DoubleSupplier[]::new);
    double[][] data = new double[columns.length + 1][16];
    int size = 0;
    for (; reader.next(); size++) {
      if (size == data[0].length) {
        checkMemory(size, data.length);
        resize(data, size + size / 2);
      }
      for (int i = 0; i < columns.length; i++) {
        data[i][size] = readers[i].getAsDouble();
      }
      data[columns.length][size] = (double) reader.line();
    }
    if (size == 0) {
      throw refusal("the table has no rows of numbers");
    }
    resize(data, size);
    warnings.addAll(reader.warnings());
    dropTotals(columns, data);
    lines = data[columns.length];
    IntStream.range(0, columns.length).forEach(i -> values.put(columns[i], data[i]));
  }

  double[] values(int column) {
    return Objects.requireNonNull(values.get(column));
  }

  double[] lines() {
    return lines;
  }

  /** What the user should know about the rows that were read. */
  List<Warning> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    reader.close();
  }

  private DoubleSupplier readerOf(int column, Collection<Integer> numeric) {
    boolean isLabel =
        labels.contains(column)
            && (!numeric.contains(column) || TableReader.isRunName(nameOf(column)));
    return cells.getOrDefault(column, isLabel ? () -> label(column) : () -> reader.number(column));
  }

  private void dropTotals(int[] columns, double[][] data) {
    double[] read = data[columns.length];
    List<double[]> numbers =
        IntStream.range(0, columns.length)
            .filter(i -> holdsNumbers(columns[i]) && !labels.contains(columns[i]))
            .mapToObj(i -> data[i])
            .toList();
    int runs = Totals.runs(numbers, read.length);
    if (runs < read.length) {
      Tally totals =
          new Tally(
              "skipped-rows", "of totals, such as the mean or the sum of the rows above, left out");
      Arrays.stream(read, runs, read.length).forEach(line -> totals.add((long) line, ""));
      totals.warning(name()).ifPresent(warnings::add);
      resize(data, runs);
    }
  }

  private double label(int column) {
    return reader.findNumber(column).orElseGet(() -> RunNumbers.ofLabel(reader.text(column)));
  }

  private static void resize(double[][] data, int size) {
    Arrays.setAll(data, i -> Arrays.copyOf(data[i], size));
  }

  /** The checks hold a second copy of the table, and a few columns of their own. */
  private void checkMemory(int rows, int columns) {
    long heap = Runtime.getRuntime().maxMemory();
    if ((2L * columns + 8) * Double.BYTES * rows > heap || rows > 1 << 28) {
      throw refusal(
          "its first "
              + Wording.count(rows, "row")
              + " are past the limit of Java's memory ("
              + (heap >> 20)
              + " MB); allow more, as in QUADRILLE_OPTS=-Xmx8g, or take fewer rows or columns");
    }
  }
}

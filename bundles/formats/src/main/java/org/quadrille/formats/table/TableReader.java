package org.quadrille.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.formats.text.Wording;

/**
 * Reads a table a row at a time, in flat memory. It finds the encoding, the separator, the decimal
 * mark and the header from the file's content. Whatever is wrong with the file is an {@link
 * InvalidStudyException} that names it and the line.
 */
public final class TableReader implements Closeable {
  private static final Pattern RUN_NAME =
      Pattern.compile(
          "(?i)(?:run|eval|sample|case|sim|simulation|trial|row|job|exp|experiment|reali[sz]ation)[ _.-]?(?:id|no\\.?|nr\\.?|num|number|index|#)?"
              + "|id|index|idx|no\\.|nr\\.?|#|unnamed: 0");

  private final Path file;
  private final TableSource source;
  private final List<String> names;
  private final Names index;
  private final DecimalMark[] marks;
  private final BodyRows body;
  private Row row = new Row(0, List.of(), false, "");

  private TableReader(Path file, TableSource source, Set<String> expected) {
    this.file = file;
    this.source = source;
    List<String> header = source.header().names();
    int width = Math.max(header.size(), source.width());
    this.names =
        IntStream.range(0, width)
            .mapToObj(column -> isNamed(column) ? header.get(column) : "c" + (column + 1))
            .toList();
    this.index = new Names(names, expected);
    this.marks = DecimalMark.ofColumns(source.firstRuns(), width, source.rows().separator());
    this.body = new BodyRows(source, width);
  }

  /** Opens a text table, gzipped or not, or an .xlsx workbook. */
  public static TableReader open(Path file) {
    return open(file, List.of());
  }

  /** Opens a table. The names that will be asked for help to find its header and its sheet. */
  public static TableReader open(Path file, Collection<String> expected) {
    Set<String> names = new LinkedHashSet<>(expected);
    try {
      TableReader reader = new TableReader(file, TableSource.open(file, names), names);
      Optional<String> fault = reader.fault();
      if (fault.isPresent()) {
        reader.close();
        throw new InvalidStudyException(reader.name() + fault.get());
      }
      return reader;
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** Whether a column of this name usually numbers the runs. */
  public static boolean isRunName(String name) {
    return RUN_NAME.matcher(name).matches();
  }

  /** The file, with its sheet if it has several, for messages. */
  public String name() {
    return source.name();
  }

  /** The columns' names. One that has none is called c1, c2 and so on, by its place. */
  public List<String> names() {
    return names;
  }

  /** Whether the file surely names its columns. If not, their order is all there is to go by. */
  public boolean hasHeader() {
    return source.header().isSure();
  }

  /** Whether the file gives this column a name. */
  public boolean isNamed(int column) {
    List<String> header = source.header().names();
    return column < header.size() && !header.get(column).isEmpty();
  }

  /** How many of a column's first cells hold a number. */
  public long firstNumbers(int column) {
    return firstCells(column, Numbers.Kind.NUMBER);
  }

  /** How many of a column's first cells hold text that is no word for a failed run. */
  public long firstTexts(int column) {
    return firstCells(column, Numbers.Kind.TEXT);
  }

  /**
   * The column of a name, or -1. Case, spaces and a unit in brackets may differ, unless that leaves
   * a doubt.
   */
  public int indexOf(String name) {
    List<Integer> columns = index.columns(name);
    if (columns.size() > 1) {
      throw new InvalidStudyException(
          name()
              + ": columns "
              + (columns.get(0) + 1)
              + " and "
              + (columns.get(1) + 1)
              + " both answer to "
              + Wording.quoted(name)
              + "; give each column a name of its own");
    }
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  /** Whether a name stands first in one of the first rows, as it does in a table on its side. */
  public boolean headsARow(String name) {
    return source.firstRuns().stream().anyMatch(run -> run.cell(0).equals(name));
  }

  /** Moves to the next row of data, if there is one. */
  public boolean next() {
    try {
      Row next = body.next();
      row = next == null ? row : next;
      return next != null;
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** This row's line in the file. */
  public long line() {
    return row.line();
  }

  /** A cell of this row. */
  public String text(int column) {
    return SpreadsheetText.unguarded(row.cell(column));
  }

  /** A cell's number, if it is not text: NaN where it is empty, infinite or marks a failed run. */
  public OptionalDouble findNumber(int column) {
    OptionalDouble number = Numbers.parse(row.cell(column), marks[column]);
    return number.isPresent() && Double.isInfinite(number.getAsDouble())
        ? OptionalDouble.of(Double.NaN)
        : number;
  }

  /** A cell's number, as in {@link #findNumber}; text is refused. */
  public double number(int column) {
    return findNumber(column).orElseThrow(() -> notANumber(column));
  }

  /** Some columns of the next rows, {@code [column][row]}; they are empty at the end. */
  public double[][] block(int[] columns, int maxRows) {
    double[][] block = new double[columns.length][Math.min(maxRows, 1024)];
    int count = 0;
    for (; count < maxRows && next(); count++) {
      for (int i = 0; i < columns.length; i++) {
        if (count == block[i].length) {
          block[i] = Arrays.copyOf(block[i], (int) Math.min(maxRows, 2L * count));
        }
        block[i][count] = number(columns[i]);
      }
    }
    for (int i = 0; i < columns.length; i++) {
      block[i] = block[i].length == count ? block[i] : Arrays.copyOf(block[i], count);
    }
    return block;
  }

  /** What the user should know about the rows so far. */
  public List<Warning> warnings() {
    return body.warnings();
  }

  @Override
  public void close() {
    try {
      source.rows().close();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  private long firstCells(int column, Numbers.Kind kind) {
    return source.firstRuns().stream()
        .filter(run -> !run.isComment() && Numbers.kind(run.cell(column)) == kind)
        .count();
  }

  private InvalidStudyException notANumber(int column) {
    String cell = row.cell(column);
    return new InvalidStudyException(
        name()
            + ":"
            + row.line()
            + ": "
            + Wording.quoted(cell)
            + " in column "
            + Wording.quoted(names.get(column))
            + (Numbers.kind(cell) == Numbers.Kind.NUMBER
                ? " is ambiguous, as its mark may set off decimals or thousands; save the table with decimal points and no thousands marks"
                : " is not a number; correct it, or write NaN for a run that failed"));
  }

  /** What makes the table unreadable as a whole, to follow the file's name. */
  private Optional<String> fault() {
    int named = source.header().names().size();
    Separator separator = source.rows().separator();
    if (names.isEmpty()) {
      return Optional.of(": the file holds no table");
    } else if (separator != Separator.CELLS
        && source.width() > 0
        && (separator == Separator.SPACES
            ? named != source.width()
            : separator == Separator.COMMA && named < source.width() && hasSplitNumbers())) {
      return Optional.of(
          ":"
              + source.header().line()
              + ": the header has "
              + Wording.count(named, "name")
              + ", but the rows have "
              + Wording.count(source.width(), "cell")
              + (separator == Separator.SPACES
                  ? "; put a name that holds a space in quotes"
                  : "; with decimal commas, separate the cells by semicolons"));
    } else if (!hasHeader()
        && separator == Separator.COMMA
        && names.size() == 2
        && hasSplitNumbers()
        && !isNumbered()) {
      return Optional.of(
          ": lines such as `1,5` may be two columns, or one with a decimal comma; add a header that names the columns");
    }
    return Optional.empty();
  }

  /** Whether the cells could be the halves of numbers with decimal commas. */
  private boolean hasSplitNumbers() {
    return source.firstRuns().stream()
        .flatMap(run -> run.cells().stream())
        .noneMatch(cell -> cell.matches(".*\\d\\.\\d.*"));
  }

  private boolean isNumbered() {
    List<Row> runs = source.firstRuns();
    return IntStream.range(0, 2)
        .anyMatch(
            first ->
                IntStream.range(0, runs.size())
                    .allMatch(i -> runs.get(i).cell(0).equals("" + (first + i))));
  }
}

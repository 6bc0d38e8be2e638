package org.quadrille.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Input;
import org.quadrille.formats.cells.DecimalMark;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Rows;
import org.quadrille.formats.cells.Separator;
import org.quadrille.formats.cells.SpreadsheetText;
import org.quadrille.formats.cells.Tally;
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
              + "|\\[run number]|id|index|idx|no\\.|nr\\.?|#|unnamed: 0");

  /** What starts with a digit or a sign is more likely a damaged number. */
  private static final Pattern WORDS = Pattern.compile("(?s)[(\\[<*!]*+\\s*+\\p{L}.*");

  private final Path file;
  private final TableSource source;
  private final List<String> names;
  private final Names index;
  private final DecimalMark[] marks;
  private final BodyRows body;
  private final Tally words =
      new Tally("text-results", "with a word in place of a result, taken as failed");
  private final boolean[] asked;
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
    this.asked = new boolean[width];
  }

  /**
   * Opens a text table, gzipped or not, or an .xlsx workbook; {@code -} is standard input. The
   * names that will be asked for help to find its header and its sheet.
   */
  public static TableReader open(Path file, Collection<String> expected) {
    return open(file, expected, UnaryOperator.identity());
  }

  /** Opens a table whose rows are seen through a view. */
  static TableReader open(Path file, Collection<String> expected, UnaryOperator<Rows> view) {
    Set<String> names = new LinkedHashSet<>(expected);
    try {
      TableReader reader = new TableReader(file, TableSource.open(file, names, view), names);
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

  /** Whether a column's first cells hold more numbers than text. */
  public boolean holdsNumbers(int column) {
    return source.holdsNumbers(column);
  }

  /** Whether a column's first cells hold hours, minutes and seconds, which are read as days. */
  public boolean holdsDurations(int column) {
    return firstTexts(column).anyMatch(Numbers::isDuration);
  }

  /** A column's first cells. */
  public Stream<String> firstTexts(int column) {
    return source.firstRuns().stream()
        .filter(run -> !run.isComment())
        .map(run -> SpreadsheetText.unguarded(run.cell(column)));
  }

  /** A column's unit, from brackets after its name or from a row of units. */
  public Optional<String> unit(int column) {
    List<String> units = source.header().units();
    String unit = holdsDurations(column) ? "days" : Names.unit(names.get(column));
    if (unit.isEmpty() && column < units.size()) {
      unit = Names.withoutBrackets(units.get(column));
    }
    return Optional.of(unit).filter(text -> !text.matches("(?i)[-\u20131]*|none|units?"));
  }

  /**
   * The column of a name, or -1. Case, spaces and a unit in brackets may differ, unless that leaves
   * a doubt.
   */
  public int indexOf(String name) {
    List<Integer> columns = index.columns(name);
    if (columns.size() == 2 && columns.get(0) == 0 && name.equals("run")) {
      // Our own tables number their rows in a first column of this name.
      return columns.get(1);
    } else if (columns.size() > 1) {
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

  /** Says, before the first row, that words in a column are values and label no row of totals. */
  public void expectWords(int column) {
    body.expectWords(column);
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

  /** The line on which the rows of data begin, unless blank lines or comments come first. */
  public long firstLine() {
    HeaderSearch.Header header = source.header();
    return header.names().isEmpty() ? 1 : header.row().line() + (header.units().isEmpty() ? 1 : 2);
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
    OptionalDouble number = row.number(column, marks[column]);
    return number.isPresent() && Double.isInfinite(number.getAsDouble())
        ? OptionalDouble.of(Double.NaN)
        : number;
  }

  /** The limit of a censored cell. */
  OptionalDouble findLimit(int column) {
    return new Row(0, List.of(Numbers.limit(row.cell(column))), false, "").number(0, marks[column]);
  }

  /** Whether a text is a word, and no damaged number. */
  static boolean isWord(String text) {
    return WORDS.matcher(text).matches();
  }

  /** A cell's number, as in {@link #findNumber}; text is refused. */
  public double number(int column) {
    asked[column] = true;
    OptionalDouble number = findNumber(column);
    if (number.isEmpty()) {
      throw notANumber(column, "correct it, or write NaN for a run that failed");
    }
    return number.getAsDouble();
  }

  /**
   * A run's result, as in {@link #number}; but a word such as "diverged" is NaN, with a warning.
   */
  public double result(int column) {
    if (row.kind(column) == Numbers.Kind.TEXT && isWord(row.cell(column))) {
      words.add(row.line(), row.cell(column));
      return Double.NaN;
    }
    return number(column);
  }

  /** An input's value: its number, or for a named input the position of its name. */
  public double value(int column, Input input) {
    List<String> known = input.categories();
    if (known.isEmpty()) {
      return number(column);
    }
    String name = text(column);
    if (known.contains(name)) {
      return known.indexOf(name);
    }
    List<String> alike = known.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() == 1) {
      return known.indexOf(alike.get(0));
    } else if (row.kind(column) == Numbers.Kind.EMPTY || row.kind(column) == Numbers.Kind.MISSING) {
      return Double.NaN;
    }
    throw refusal(
        column,
        Wording.suggestion(name, known)
            + " is none of the input's values, "
            + Wording.list(known)
            + "; correct it, or add it to the `values` of "
            + Wording.quoted(input.name()));
  }

  /** What the user should know about the rows so far. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(body.warnings());
    words.warning(name()).ifPresent(warnings::add);
    List<String> times =
        IntStream.range(0, asked.length)
            .filter(column -> asked[column] && holdsDurations(column))
            .mapToObj(names::get)
            .toList();
    if (!times.isEmpty()) {
      warnings.add(
          new Warning(
              "durations",
              "the times in "
                  + Wording.list(times)
                  + " are read in days, so that 12:00:00 is 0.5"));
    }
    return warnings;
  }

  @Override
  public void close() {
    try {
      source.content().close();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  InvalidStudyException notANumber(int column, String fix) {
    if (row.cell(column).equals(Row.UNCALCULATED)) {
      return source.refusal(
          row.line(),
          "the formulas were never calculated, so column "
              + Wording.quoted(names.get(column))
              + " has no values; open the workbook in a spreadsheet program, and save it again");
    }
    return refusal(
        column,
        row.kind(column) == Numbers.Kind.NUMBER && findLimit(column).isEmpty()
            ? " is ambiguous, as its mark may set off decimals or thousands; save the table with decimal points and no thousands marks"
            : " is not a number; " + fix);
  }

  private InvalidStudyException refusal(int column, String why) {
    String cell = Wording.quoted(row.cell(column));
    return source.refusal(
        row.line(), cell + " in column " + Wording.quoted(names.get(column)) + why);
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
              + source.header().row().line()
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

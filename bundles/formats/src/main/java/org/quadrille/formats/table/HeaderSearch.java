package org.quadrille.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Separator;
import org.quadrille.formats.cells.SpreadsheetText;

/** Tells the names from what else stands above the data: a title, comments, groups and units. */
final class HeaderSearch {
  private static final Pattern UNIT =
      Pattern.compile(
          "\\[.*]|\\(.*\\)|[-\u2013%1]*|[^\\[(]*[/\u00B0^\u00B2\u00B3].*|(?i:units?|none|deg.?|rad|bar|psi|rpm|min|yr|mol|ppm|ft|in|lbf?)"
              + "|[kMGcm\u00B5\u03BCun]?(?:m[23]?|g|s|N|Nm|Pa|K|J|W|V|A|Hz|L|l|h|C)");

  /** The most rows of numbers that may stand among the details above a table. */
  private static final int MOST_DETAILS = 20;

  private final List<Row> rows;
  private final Separator separator;
  private final Set<String> expected;
  private final int[] numeric;
  private final int width;

  HeaderSearch(List<Row> rows, Separator separator, Set<String> expected) {
    this.rows = rows;
    this.separator = separator;
    this.expected = expected;
    List<Row> withNumbers =
        rows.stream().filter(row -> !row.isComment() && row.has(Numbers.Kind.NUMBER)).toList();
    // Details above the table may hold numbers too, so the later rows are the ones to learn from.
    List<Row> later =
        withNumbers.subList(
            Math.max(withNumbers.size() / 2, withNumbers.size() - 50), withNumbers.size());
    this.width =
        later.isEmpty()
            ? 0
            : later.stream().map(Row::width).sorted().toList().get(later.size() * 3 / 4);
    this.numeric =
        IntStream.range(0, width)
            .filter(
                column ->
                    count(later, column, Numbers.Kind.NUMBER)
                        > count(later, column, Numbers.Kind.TEXT))
            .toArray();
  }

  /**
   * What was found.
   *
   * @param names a name for each column, empty where it has none
   * @param isSure whether the names are surely names, and not made up or the words of a comment
   * @param start the position of the first row of data
   * @param matches how many of the expected names it has
   * @param row the row of the names; it has no cells, and line 0, if there is none
   * @param units the cells of the row of units, if there is one
   */
  record Header(
      List<String> names, boolean isSure, int start, int matches, Row row, List<String> units) {}

  /** Details above a table may have names and numbers of their own, so a later header can win. */
  Header find() {
    Header best = firstFrom(0);
    Header next = best;
    for (int details = 0; details <= MOST_DETAILS; ) {
      int end = next.start();
      while (end < rows.size() && isData(rows.get(end))) {
        end++;
      }
      details += Math.max(1, end - next.start());
      if (end == rows.size() || details > MOST_DETAILS) {
        break;
      }
      next = firstFrom(end);
      if (next.start() < rows.size() && next.isSure() && isBetter(next, best)) {
        best = next;
      }
    }
    return best;
  }

  /** The rows above the data that may be runs all the same. */
  List<Row> passedOver(Header header) {
    return rows.subList(0, header.start()).stream()
        .filter(row -> !row.isComment() && row.line() != header.row().line())
        .filter(
            row ->
                row.line() < header.row().line()
                    ? isCleanData(row) && row.width() == width
                    : header.isSure()
                        && count(row, Numbers.Kind.NUMBER) > 0
                        && !isUnits(row.cells()))
        .toList();
  }

  /** Whether most of the filled cells are units. */
  static boolean isUnits(List<String> cells) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    return 2 * filled.stream().filter(cell -> UNIT.matcher(cell).matches()).count() > filled.size();
  }

  private boolean isBetter(Header later, Header earlier) {
    return later.matches() == earlier.matches()
        ? later.names().size() == width && earlier.names().size() != width && earlier.matches() == 0
        : later.matches() > earlier.matches();
  }

  private Header firstFrom(int from) {
    int body = from;
    while (body < rows.size() && !isCleanData(rows.get(body))) {
      body++;
    }
    int at = header(from, body);
    if (at < 0) {
      return headless(from, body);
    }
    Row row = rows.get(at);
    List<String> names = names(row);
    int matches = matches(names);
    int start = at + 1;
    List<String> units = List.of();
    for (; start < body && !isData(rows.get(start)); start++) {
      Row below = rows.get(start);
      units =
          units.isEmpty() && below.has(Numbers.Kind.TEXT) && isUnits(below.cells())
              ? below.cells()
              : units;
    }
    return new Header(names, !row.isComment() || matches > 0, start, matches, row, units);
  }

  /** The number of columns that the data fills. */
  int width() {
    return width;
  }

  private int header(int from, int body) {
    int best = -1;
    int bestScore = 0;
    for (int at = Math.max(from, body - 200); at < body; at++) {
      int score = score(rows.get(at));
      if (score > 0 && (score > bestScore || (score == bestScore && numeric.length > 0))) {
        best = at;
        bestScore = score;
      }
    }
    // A lone column may be called `error`, which is also a word for a failed run.
    return best < 0
            && body < rows.size()
            && count(rows.get(body), Numbers.Kind.NUMBER) == 0
            && matches(rows.get(body).cells()) > 0
        ? body
        : best;
  }

  /** How much a row looks like the names; 0 if it cannot be them. */
  private int score(Row row) {
    List<String> names = names(row);
    int matches = matches(names);
    long unnamed =
        IntStream.of(numeric)
            .filter(column -> column >= names.size() || names.get(column).isEmpty())
            .count();
    boolean fits =
        (separator == Separator.SPACES && width > 0)
            ? names.size() == width
            : unnamed <= (numeric.length > 2 || row.cell(0).isEmpty() ? 1 : 0) + numeric.length / 8;
    if (matches == 0
        && (isData(row)
            || (!fits
                && (row.isComment()
                    || 2 * unnamed > numeric.length
                    || names.size() < width - 1)))) {
      return 0;
    }
    List<String> filled = names.stream().filter(name -> !name.isEmpty()).toList();
    boolean distinct = new HashSet<>(filled).size() == filled.size();
    return 1
        + (distinct ? 1 : 0)
        + (isUnits(names) ? 0 : 2)
        + (row.isComment() ? 0 : 4)
        + (fits ? 8 : 0)
        + 16 * matches;
  }

  private List<String> names(Row row) {
    List<String> names = new ArrayList<>();
    for (String cell : row.filled()) {
      int last = names.size() - 1;
      if (separator == Separator.SPACES
          && row.width() > width
          && last >= 0
          && cell.matches("\\[.*]|\\(.*\\)")) {
        names.set(last, names.get(last) + " " + cell);
      } else {
        names.add(SpreadsheetText.unguarded(cell).replaceAll("[\\p{Cc}\\u00A0]+", " "));
      }
    }
    if (separator == Separator.SPACES && names.size() != width && row.spaced().size() == width) {
      return row.spaced();
    } else if (separator != Separator.COMMA
        && names.size() == width - 1
        && row.cells().size() < width
        && hasRowNames()) {
      names.add(0, "");
    }
    return names;
  }

  /** R's write.table numbers the rows, and gives that column no place in the header. */
  private boolean hasRowNames() {
    return rows.size() > 2
        && !rows.get(0).cell(0).isEmpty()
        && rows.get(1).cell(0).equals("1")
        && rows.get(2).cell(0).equals("2")
        && !TableReader.isRunName(rows.get(0).cell(0));
  }

  private Header headless(int from, int body) {
    int start = body;
    while (start > from && isData(rows.get(start - 1)) && rows.get(start - 1).width() == width) {
      start--;
    }
    List<String> names = new ArrayList<>(Collections.nCopies(width, ""));
    if (start < rows.size() - 1 && isColumnNumbers(rows.get(start), rows.get(start + 1))) {
      names.set(0, rows.get(start).cell(0).isEmpty() ? "index" : "");
      start++;
    }
    return new Header(names, false, start, 0, new Row(0, List.of(), false, ""), List.of());
  }

  /** pandas heads unnamed columns 0, 1, 2 and so on. */
  private boolean isColumnNumbers(Row row, Row next) {
    int first = row.cell(0).isEmpty() ? 1 : 0;
    return width > 1
        && IntStream.range(first, width)
            .allMatch(column -> row.cell(column).equals("" + (column - first)))
        && next.cell(first).contains(".")
        && next.cell(width - 1).contains(".");
  }

  private int matches(List<String> names) {
    if (expected.isEmpty()) {
      return 0;
    }
    Names index = new Names(names, expected);
    return (int)
        expected.stream().limit(100).filter(name -> !index.columns(name).isEmpty()).count();
  }

  private boolean isCleanData(Row row) {
    long filled = count(row, Numbers.Kind.NUMBER) + count(row, Numbers.Kind.MISSING);
    return !row.isComment()
        && filled > 0
        && 2 * filled >= numeric.length
        && count(row, Numbers.Kind.TEXT) == 0;
  }

  /** Whether it is a run, though perhaps a damaged one, which must not pass for a row of units. */
  private boolean isData(Row row) {
    long numbers = count(row, Numbers.Kind.NUMBER);
    long texts = count(row, Numbers.Kind.TEXT);
    return !row.isComment()
        && numbers > 0
        && (texts == 0
            || numbers >= texts
            || hasOneWord(row)
            || row.cell(0).equals("1")
            || row.cell(0).equals("0"))
        && (texts == 0 || !row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches()));
  }

  /** A run that failed may have one word, such as "diverged", for each of its results. */
  private boolean hasOneWord(Row row) {
    return IntStream.of(numeric)
            .filter(column -> row.kind(column) == Numbers.Kind.TEXT)
            .mapToObj(row::cell)
            .distinct()
            .count()
        == 1;
  }

  private long count(Row row, Numbers.Kind kind) {
    return IntStream.of(numeric).filter(column -> row.kind(column) == kind).count();
  }

  private static long count(List<Row> rows, int column, Numbers.Kind kind) {
    return rows.stream().filter(row -> row.kind(column) == kind).count();
  }
}

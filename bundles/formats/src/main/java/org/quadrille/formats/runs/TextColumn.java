package org.quadrille.formats.runs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.quadrille.formats.table.TableReader;

/** A column of text that nobody declared. It is an input if it names a few categories. */
final class TextColumn {
  private static final int MOST_NAMES = 20;
  private static final int LEAST_RUNS_PER_NAME = 4;

  /** Headings of what is written about a run, and is no cause of its result. */
  private static final Pattern REMARK =
      Pattern.compile(
          "(?i)(?:.*[ _.-])?(?:notes?|comments?|remarks?|description|status|result|outcome|verdict|messages?|warnings?|errors?|log|date|timestamp|host|hostname|user|author|file|filename|path)");

  private static final Pattern DATE = Pattern.compile("\\d{1,4}[-./]\\d\\d?[-./]\\d{1,4}\\b.*");

  private final Map<String, Integer> codes = new HashMap<>();

  private final int column;

  private TextColumn(int column) {
    this.column = column;
  }

  /** Asks a sheet for those of these columns whose headings and first cells suit an input. */
  static List<TextColumn> askFor(Sheet sheet, List<Integer> columns) {
    List<TextColumn> texts =
        columns.stream().filter(column -> mayBeInput(sheet, column)).map(TextColumn::new).toList();
    texts.forEach(
        text -> sheet.readAs(text.column, () -> text.code(sheet.reader().text(text.column))));
    return texts;
  }

  int column() {
    return column;
  }

  private static boolean mayBeInput(Sheet sheet, int column) {
    String heading = sheet.nameOf(column);
    if (sheet.holdsNumbers(column)
        || TableReader.isRunName(heading)
        || REMARK.matcher(heading).matches()) {
      return false;
    }
    List<String> first = sheet.reader().firstTexts(column).toList();
    return first.stream().distinct().count() <= Math.min(MOST_NAMES + 1, first.size() / 2);
  }

  /** A number for a cell's text; NaN if it is empty, and once there are too many texts. */
  private double code(String text) {
    return text.isEmpty() || codes.size() > MOST_NAMES
        ? Double.NaN
        : codes.computeIfAbsent(text, name -> codes.size());
  }

  /**
   * The names in alphabetical order, or none if they are notes, dates or ids: nearly every run with
   * a result has one of several names, which recur.
   */
  List<String> categories(double[] values, IntPredicate hasResult) {
    int[] counts = new int[MOST_NAMES + 1];
    int[] rows = IntStream.range(0, values.length).filter(hasResult).toArray();
    IntStream.of(rows)
        .filter(row -> !Double.isNaN(values[row]))
        .forEach(row -> counts[(int) values[row]]++);
    int recurring = IntStream.of(counts).filter(count -> count > 1).sum();
    boolean isInput =
        codes.size() <= Math.min(MOST_NAMES, values.length / LEAST_RUNS_PER_NAME)
            && recurring >= 0.9 * rows.length
            && IntStream.of(counts).filter(count -> count > 1).count() > 1
            && codes.keySet().stream().noneMatch(DATE.asMatchPredicate());
    return isInput ? codes.keySet().stream().sorted().toList() : List.of();
  }

  /** Turns each code into the position of its name. */
  void recode(double[] values, List<String> names) {
    double[] positions = new double[codes.size()];
    codes.forEach((name, code) -> positions[code] = names.indexOf(name));
    Arrays.setAll(
        values, row -> Double.isNaN(values[row]) ? Double.NaN : positions[(int) values[row]]);
  }
}

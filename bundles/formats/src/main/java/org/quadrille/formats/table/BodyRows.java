package org.quadrille.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.Wording;

/** The rows of data: without what stands between and below them, and with their cells in place. */
final class BodyRows {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(?:grand )?(?:totals?|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|std\\.? ?(?:dev)?|stdev|sd|count):?");

  /** Fortran's fixed fields leave no space before a minus sign. */
  private static final Pattern JOINED = Pattern.compile("(?<=\\d)(?=-\\d*\\.\\d)");

  private final TableSource source;
  private final Iterator<Row> first;
  private final int width;
  private final Tally skipped = new Tally();
  private final Tally cutShort = new Tally();

  BodyRows(TableSource source, int width) {
    this.source = source;
    this.first = source.firstRuns().iterator();
    this.width = width;
  }

  @Nullable Row next() throws IOException {
    while (true) {
      Row row = first.hasNext() ? first.next() : source.rows().next();
      if (row == null) {
        return null;
      } else if (!row.isComment() && isRun(row)) {
        return fitted(row);
      }
    }
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(source.warnings());
    skipped.warn(warnings, "skipped-rows", "of text or totals, left out");
    cutShort.warn(
        warnings,
        "short-rows",
        "with too few cells, taken as failed, since spaces do not show which cell is missing");
    return warnings;
  }

  private boolean isRun(Row row) {
    String label = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    if (width == 1 && !row.cells().equals(source.header().names())) {
      return true;
    } else if (Numbers.kind(label) != Numbers.Kind.TEXT) {
      return true;
    }
    List<String> cells = row.cells().subList(0, row.width());
    if (cells.equals(source.header().names())) {
      return false;
    } else if (cells.size() == width && new HashSet<>(source.header().names()).containsAll(cells)) {
      throw new InvalidStudyException(
          source.name()
              + ":"
              + row.line()
              + ": a second header has the columns in another order; give all rows one order");
    }
    boolean isRun =
        !SUMMARY.matcher(label).matches()
            && (cells.size() > 1 || width == 1)
            && cells.stream()
                .anyMatch(
                    cell ->
                        Numbers.kind(cell) == Numbers.Kind.NUMBER
                            || Numbers.kind(cell) == Numbers.Kind.MISSING);
    if (!isRun) {
      skipped.add(row);
    }
    return isRun;
  }

  private Row fitted(Row row) {
    Separator separator = source.rows().separator();
    if (row.width() > width && separator != Separator.CELLS) {
      throw new InvalidStudyException(
          source.name()
              + ":"
              + row.line()
              + ": this row has "
              + row.width()
              + " cells, but the table has "
              + Wording.count(width, "column")
              + "; name every column, and put a cell in quotes if it holds the separator");
    } else if (row.width() >= width || separator != Separator.SPACES) {
      return row;
    }
    List<String> cells = row.cells().stream().flatMap(JOINED::splitAsStream).toList();
    if (cells.size() != width) {
      cutShort.add(row);
    }
    return new Row(row.line(), cells.size() == width ? cells : List.of(), false, "");
  }

  /** How many rows had a fault, and the first of them. */
  private final class Tally {
    private long count;
    private long line;

    void add(Row row) {
      line = count++ == 0 ? row.line() : line;
    }

    void warn(List<Warning> warnings, String code, String what) {
      if (count > 0) {
        warnings.add(
            new Warning(
                code,
                source.name()
                    + " has "
                    + Wording.count(count, "row")
                    + " "
                    + what
                    + " (the first at line "
                    + line
                    + ")"));
      }
    }
  }
}

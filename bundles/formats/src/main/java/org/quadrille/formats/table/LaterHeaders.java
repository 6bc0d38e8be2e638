package org.quadrille.formats.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.text.Wording;

/** Headers among the runs, as in files that were put end to end. They must say the same. */
final class LaterHeaders {
  private final TableSource source;
  private final Set<String> above;
  private final Set<String> stems;
  private final boolean numbersAbove;
  private @Nullable Row other;
  private List<String> replaced = List.of();

  LaterHeaders(TableSource source) {
    this.source = source;
    List<Row> head = source.sample().subList(0, source.header().start());
    this.above = head.stream().map(LaterHeaders::spelling).collect(Collectors.toSet());
    this.numbersAbove = head.stream().anyMatch(row -> row.has(Numbers.Kind.NUMBER));
    this.stems =
        source.header().names().stream()
            .filter(name -> !name.isEmpty())
            .map(Names::stem)
            .collect(Collectors.toSet());
  }

  /** Whether the row is a header. One that differs is remembered. */
  boolean take(Row row) {
    if (!row.isComment()
        && row.has(Numbers.Kind.NUMBER)
        && (!numbersAbove || row.width() != source.header().row().width())) {
      return false;
    } else if (above.contains(spelling(row))) {
      return true;
    }
    List<String> names = source.header().row().filled();
    List<String> units = source.header().units();
    if (row.has(Numbers.Kind.NUMBER) || (row.isComment() && row.width() != names.size())) {
      return false;
    }
    long shared = row.cells().stream().map(Names::stem).distinct().filter(stems::contains).count();
    boolean isNames = shared > 0 && 2 * shared >= stems.size() && row.width() >= stems.size();
    if (!isNames && !(row.cells().size() == units.size() && HeaderSearch.isUnits(row.cells()))) {
      return false;
    } else if (other == null) {
      other = row;
      replaced = isNames ? names : units;
    }
    return true;
  }

  /** Refuses a run that stands under a header that differs. Totals may have one of their own. */
  void check(Row run) {
    if (other != null && run.line() > other.line()) {
      throw source.refusal(
          other.line(),
          "a second header has "
              + Wording.list(difference(other.filled(), replaced))
              + " where the first, at line "
              + source.header().row().line()
              + ", has "
              + Wording.list(difference(replaced, other.filled()))
              + "; give all rows the same columns and units");
    }
  }

  /** The cells that the other row lacks in that place. */
  private static List<String> difference(List<String> cells, List<String> others) {
    return IntStream.range(0, cells.size())
        .filter(column -> column >= others.size() || !cells.get(column).equals(others.get(column)))
        .mapToObj(cells::get)
        .toList();
  }

  /** Case counts in a unit alone, since mPa is not MPa. */
  private static String spelling(Row row) {
    boolean isUnits = HeaderSearch.isUnits(row.cells());
    return row.filled().stream()
        .map(
            cell ->
                isUnits || cell.startsWith("[") || cell.startsWith("(")
                    ? cell
                    : Names.stem(cell) + cell.replaceFirst("^[^\\[(]*", ""))
        .collect(Collectors.joining("\n"));
  }
}

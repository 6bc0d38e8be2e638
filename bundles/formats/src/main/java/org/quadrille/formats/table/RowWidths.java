package org.quadrille.formats.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Separator;
import org.quadrille.formats.cells.Tally;
import org.quadrille.formats.text.Wording;

/** Rows with more or fewer cells than the header, in which a value may stand in another's place. */
final class RowWidths {
  /** The halves of a number with a thousands comma, in a row whose cells are joined by commas. */
  private static final Pattern THOUSANDS =
      Pattern.compile("(?:^|,)-?[1-9]\\d{0,2},\\d{3}(?:\\.\\d*)?(?:,|$)");

  private final TableSource source;
  private final Separator separator;
  private final int width;
  private final int named;
  private final int headerCells;
  private final int lastNumbers;
  private final boolean endsInSeparator;
  private final Tally unplaced =
      new Tally(
          "short-rows",
          "with too few cells, taken as failed, since spaces do not show which cell is missing");
  private final Tally cutShort =
      new Tally("short-rows", "with too few cells, taken to lack the last ones");

  RowWidths(TableSource source, int width) {
    this.source = source;
    this.separator = source.rows().separator();
    this.width = width;
    this.named = source.header().names().size();
    this.headerCells = Math.max(named, source.header().row().cells().size());
    this.lastNumbers =
        IntStream.iterate(named - 1, column -> column >= 0, column -> column - 1)
            .filter(source::holdsNumbers)
            .findFirst()
            .orElse(-1);
    this.endsInSeparator =
        source.firstRuns().stream()
            .noneMatch(
                row ->
                    !row.isComment()
                        && row.cells().size() == headerCells
                        && row.has(Numbers.Kind.NUMBER));
  }

  Row fitted(Row row) {
    int cells = row.cells().size();
    if (separator == Separator.CELLS || cells == named) {
      return row;
    } else if (cells > headerCells && mayBeShifted(row)) {
      throw source.refusal(
          row.line(),
          "this row has "
              + Math.max(row.width(), headerCells + 1)
              + " cells, but the "
              + (source.header().row().line() > 0
                  ? "header has " + Wording.count(named, "name")
                  : "table has " + Wording.count(width, "column"))
              + "; name every column, and put a cell in quotes if it holds the separator"
              + (separator == Separator.COMMA
                  ? ", as a number with a thousands or decimal comma does"
                  : ""));
    } else if (separator == Separator.SPACES && cells < width) {
      List<String> parted = List.of(Numbers.parted(String.join(" ", row.cells())).split(" ", -1));
      if (parted.size() != width) {
        unplaced.add(row.line(), "");
      }
      return new Row(row.line(), parted.size() == width ? parted : List.of(), false, "");
    } else if (cells <= lastNumbers) {
      cutShort.add(row.line(), "");
    }
    return row;
  }

  Stream<Warning> warnings() {
    return Stream.of(unplaced, cutShort).flatMap(tally -> tally.warning(source.name()).stream());
  }

  /** Only a last separator, or a column of notes that lacks a name, is a harmless surplus. */
  private boolean mayBeShifted(Row row) {
    if (row.width() <= named) {
      return !endsInSeparator && hasSplitNumber(row);
    }
    return row.width() > width
        || IntStream.range(named, row.width())
            .anyMatch(column -> row.kind(column) == Numbers.Kind.NUMBER)
        || hasSplitNumber(row);
  }

  private boolean hasSplitNumber(Row row) {
    return separator == Separator.COMMA && THOUSANDS.matcher(String.join(",", row.cells())).find();
  }
}

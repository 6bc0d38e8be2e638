package org.quadrille.formats.table;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Tally;

/** The rows of data. Every other row below the header is counted in a warning, or is refused. */
final class BodyRows {
  private final TableSource source;
  private final Iterator<Row> first;
  private final int width;
  private final Tally skipped = new Tally("skipped-rows", "of text or totals, left out");
  private final LaterHeaders headers;
  private final SummaryRows summaries;
  private final RowWidths widths;

  BodyRows(TableSource source, int width) {
    this.source = source;
    this.first = source.firstRuns().iterator();
    this.width = width;
    this.headers = new LaterHeaders(source);
    this.summaries = new SummaryRows(source, this::skip);
    this.widths = new RowWidths(source, width);
    source.passedOver().forEach(this::skip);
  }

  /** A word in this column is a value, and not the label of a row of totals. */
  void expectWords(int column) {
    summaries.expectWords(column);
  }

  @Nullable Row next() throws IOException {
    Row run = summaries.nextRun();
    while (run == null) {
      Row row = first.hasNext() ? first.next() : source.rows().next();
      if (row == null) {
        summaries.end();
        return null;
      }
      sort(row);
      run = summaries.nextRun();
    }
    headers.check(run);
    return widths.fitted(run);
  }

  List<Warning> warnings() {
    return Stream.of(
            source.warnings().stream(),
            source.rows().warnings().stream(),
            skipped.warning(source.name()).stream(),
            widths.warnings())
        .flatMap(warnings -> warnings)
        .toList();
  }

  private void sort(Row row) {
    int label = SummaryRows.labelOf(row);
    if (!row.isComment() && label < 0) {
      summaries.add(row, label);
    } else if (headers.take(row)) {
      return;
    } else if (row.isComment()) {
      // A run that was commented out, or whose label starts with a comment's sign.
      if (row.width() == width && label < 0 && row.has(Numbers.Kind.NUMBER)) {
        skip(row);
      }
    } else if (width == 1 || row.has(Numbers.Kind.NUMBER) || row.has(Numbers.Kind.MISSING)) {
      summaries.add(row, label);
    } else {
      skip(row);
    }
  }

  private void skip(Row row) {
    skipped.add(row.line(), row.cell(Math.max(0, SummaryRows.labelOf(row))));
  }
}

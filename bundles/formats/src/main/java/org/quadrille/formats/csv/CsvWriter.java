package org.quadrille.formats.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Input;
import org.quadrille.formats.cells.SpreadsheetText;

/**
 * Writes CSV (RFC 4180, with line feeds) a cell at a time. Numbers read back exactly, and text
 * stays text in a spreadsheet. A row that cannot be written is an {@link UncheckedIOException}.
 */
public final class CsvWriter implements Flushable {
  /** Beyond RFC 4180: what a reader that guesses the separator or skips comments would misread. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[;\\t]|^[\\s#%]|\\s$");

  private final de.siegmar.fastcsv.writer.CsvWriter csv;
  private final List<String> row = new ArrayList<>();

  /** The cells of this row that need such quotes. Numbers are never searched for the reasons. */
  private final BitSet quoted = new BitSet();

  private List<Input> inputs = List.of();

  /** A writer with a buffer of its own. */
  public CsvWriter(Writer out) {
    QuoteStrategy quotes =
        new QuoteStrategy() {
          @Override
          public boolean quoteValue(int line, int column, String cell) {
            return quoted.get(column);
          }
        };
    csv =
        de.siegmar.fastcsv.writer.CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(quotes)
            .bufferSize(1 << 15)
            .build(out);
  }

  /**
   * From now on the first columns of {@link #rows} are these inputs, and a named one is written by
   * its names.
   */
  public CsvWriter withInputs(List<Input> columns) {
    inputs =
        columns.stream().anyMatch(input -> !input.categories().isEmpty()) ? columns : List.of();
    return this;
  }

  /** Writes a whole row of names. */
  public CsvWriter header(List<String> names) {
    names.forEach(this::text);
    return endRow();
  }

  /** Writes a cell of text. */
  public CsvWriter text(String text) {
    String guarded = SpreadsheetText.guarded(text);
    quoted.set(row.size(), NEEDS_QUOTES.matcher(guarded).find());
    return cell(guarded);
  }

  /** Writes a number in the fewest digits that give it back; one that is not finite as NaN. */
  public CsvWriter number(double value) {
    if (Math.abs(value) < 1e15 && Double.compare(value, (double) (long) value) == 0) {
      return number((long) value);
    }
    return cell(Double.isFinite(value) ? NumberOutput.toString(value, true) : "NaN");
  }

  /** Writes a whole number. */
  public CsvWriter number(long value) {
    return cell(Long.toString(value));
  }

  /** Writes a cell of plain data: a number, or else text. */
  public CsvWriter value(Object value) {
    if (value instanceof Long whole) {
      return number(whole.longValue());
    }
    return value instanceof Number real ? number(real.doubleValue()) : text(value.toString());
  }

  /** Ends the row. */
  public CsvWriter endRow() {
    csv.writeRecord(row);
    row.clear();
    quoted.clear();
    return this;
  }

  /** Writes a row for each point: its run number, then the columns of each block. */
  public CsvWriter rows(long firstRun, double[][]... blocks) {
    int count = rowCount(blocks);
    for (int row = 0; row < count; row++) {
      number(firstRun + row).finishRow(row, blocks);
    }
    return this;
  }

  /** Writes a row for each point: the columns of each block. */
  public CsvWriter rows(double[][]... blocks) {
    int count = rowCount(blocks);
    for (int row = 0; row < count; row++) {
      finishRow(row, blocks);
    }
    return this;
  }

  /** Writes a whole table, from lists of numbers or texts by name. */
  public CsvWriter columns(Data table) {
    header(List.copyOf(table.asMap().keySet()));
    List<List<?>> columns =
        table.asMap().values().stream().<List<?>>map(cells -> (List<?>) cells).toList();
    for (int row = 0; row < columns.get(0).size(); row++) {
      for (List<?> column : columns) {
        value(column.get(row));
      }
      endRow();
    }
    return this;
  }

  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  private void finishRow(int row, double[][][] blocks) {
    int place = 0;
    for (double[][] block : blocks) {
      for (double[] column : block) {
        if (place < inputs.size()
            && inputs.get(place++).shown(column[row]) instanceof String name) {
          text(name);
        } else {
          number(column[row]);
        }
      }
    }
    endRow();
  }

  private static int rowCount(double[][][] blocks) {
    return Arrays.stream(blocks)
        .flatMap(Arrays::stream)
        .findFirst()
        .map(column -> column.length)
        .orElse(0);
  }

  private CsvWriter cell(String text) {
    row.add(text);
    return this;
  }
}

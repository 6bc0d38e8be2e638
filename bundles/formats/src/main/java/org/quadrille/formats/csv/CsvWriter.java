package org.quadrille.formats.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Closeable;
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
 * stays text in a spreadsheet.
 */
public final class CsvWriter implements Closeable, Flushable {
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
  public CsvWriter header(List<String> names) throws IOException {
    for (String name : names) {
      text(name);
    }
    return endRow();
  }

  /** Writes a cell of text. */
  public CsvWriter text(String text) throws IOException {
    String guarded = SpreadsheetText.guarded(text);
    quoted.set(row.size(), NEEDS_QUOTES.matcher(guarded).find());
    return cell(guarded);
  }

  /** Writes a number in the fewest digits that give it back; one that is not finite as NaN. */
  public CsvWriter number(double value) throws IOException {
    if (Math.abs(value) < 1e15 && Double.compare(value, (double) (long) value) == 0) {
      return number((long) value);
    }
    return cell(Double.isFinite(value) ? NumberOutput.toString(value, true) : "NaN");
  }

  /** Writes a whole number. */
  public CsvWriter number(long value) throws IOException {
    return cell(Long.toString(value));
  }

  /** Writes an empty cell. */
  public CsvWriter empty() throws IOException {
    return cell("");
  }

  /** Ends the row. */
  public CsvWriter endRow() throws IOException {
    try {
      csv.writeRecord(row);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    row.clear();
    quoted.clear();
    return this;
  }

  /** Writes a row for each point: its run number, then the columns of each block. */
  public CsvWriter rows(long firstRun, double[][]... blocks) throws IOException {
    int count = rowCount(blocks);
    for (int row = 0; row < count; row++) {
      number(firstRun + row).finishRow(row, blocks);
    }
    return this;
  }

  /** Writes a row for each point: the columns of each block. */
  public CsvWriter rows(double[][]... blocks) throws IOException {
    int count = rowCount(blocks);
    for (int row = 0; row < count; row++) {
      finishRow(row, blocks);
    }
    return this;
  }

  /** Writes a whole table, from lists of numbers or texts by name. */
  public CsvWriter columns(Data table) throws IOException {
    header(List.copyOf(table.asMap().keySet()));
    List<List<?>> columns =
        table.asMap().values().stream().<List<?>>map(cells -> (List<?>) cells).toList();
    for (int row = 0; row < columns.get(0).size(); row++) {
      for (List<?> column : columns) {
        if (column.get(row) instanceof Number value) {
          number(value.doubleValue());
        } else {
          text(column.get(row).toString());
        }
      }
      endRow();
    }
    return this;
  }

  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }

  private void finishRow(int row, double[][][] blocks) throws IOException {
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

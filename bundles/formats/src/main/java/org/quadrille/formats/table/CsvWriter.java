package org.quadrille.formats.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes CSV (RFC 4180, with line feeds) a cell at a time. Numbers read back exactly, and text
 * stays text in a spreadsheet.
 */
public final class CsvWriter implements Closeable, Flushable {
  private static final int BUFFER = 1 << 15;
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]|^[\\s#%]|\\s$");

  private final Writer out;
  private final StringBuilder pending = new StringBuilder();
  private boolean inRow;

  /** A writer with a buffer of its own. */
  public CsvWriter(Writer out) {
    this.out = out;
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
    cell()
        .append(
            NEEDS_QUOTES.matcher(guarded).find()
                ? '"' + guarded.replace("\"", "\"\"") + '"'
                : guarded);
    return this;
  }

  /** Writes a number in the fewest digits that give it back; one that is not finite as NaN. */
  public CsvWriter number(double value) throws IOException {
    if (Math.abs(value) < 1e15 && Double.compare(value, (double) (long) value) == 0) {
      return number((long) value);
    }
    cell().append(Double.isFinite(value) ? NumberOutput.toString(value, true) : "NaN");
    return this;
  }

  /** Writes a whole number. */
  public CsvWriter number(long value) throws IOException {
    cell().append(value);
    return this;
  }

  /** Writes an empty cell. */
  public CsvWriter empty() throws IOException {
    cell();
    return this;
  }

  /** Ends the row. */
  public CsvWriter endRow() throws IOException {
    pending.append('\n');
    inRow = false;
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

  @Override
  public void flush() throws IOException {
    drain();
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      drain();
    }
  }

  private void finishRow(int row, double[][][] blocks) throws IOException {
    for (double[][] block : blocks) {
      for (double[] column : block) {
        number(column[row]);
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

  private StringBuilder cell() throws IOException {
    if (pending.length() >= BUFFER) {
      drain();
    }
    if (inRow) {
      pending.append(',');
    }
    inRow = true;
    return pending;
  }

  private void drain() throws IOException {
    out.append(pending);
    pending.setLength(0);
  }
}

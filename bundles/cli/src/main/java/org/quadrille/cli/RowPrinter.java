package org.quadrille.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.study.Input;
import org.quadrille.formats.csv.CsvWriter;
import org.quadrille.formats.text.Wording;

/** Prints points as CSV on stdout, and keeps them as {@link Rows} for the console. */
final class RowPrinter {
  /** These take some tens of MB. The CSV itself streams, at any length. */
  private static final long MOST_KEPT = 1_000_000;

  private final Session session;
  private final List<Input> inputs;
  private final List<String> names;
  private final CsvWriter csv;
  private final List<List<Object>> kept = new ArrayList<>();
  private boolean begun;
  private long cells;

  /** For a table with these columns, of which the inputs come first, or after a run's number. */
  RowPrinter(Session session, List<Input> inputs, List<String> names) {
    this.session = session;
    this.inputs = inputs;
    this.names = names;
    csv = new CsvWriter(session.out()).withInputs(inputs);
  }

  /** For the points of numbered runs. */
  static RowPrinter ofRuns(Session session, List<Input> inputs) {
    return new RowPrinter(
        session,
        inputs,
        Stream.concat(Stream.of("run"), inputs.stream().map(Input::name)).toList());
  }

  /** Prints a row for each point: its run's number, then its inputs. */
  void print(long firstRun, double[][] points) {
    begin().rows(firstRun, points);
    keep(firstRun, points);
  }

  /** Prints the columns of each block at once, so that an error later leaves whole rows. */
  void print(double[][]... blocks) {
    try {
      begin().rows(blocks).flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    keep(null, Stream.of(blocks).flatMap(Stream::of).toArray(double[][]::new));
  }

  /** Ends the table, and gives its rows if they were kept. */
  @Nullable Rows finish() throws IOException {
    begin().flush();
    if (cells > MOST_KEPT) {
      session.note("The console keeps no table of over " + Wording.count(MOST_KEPT, "cell") + ".");
    }
    return session.keepsValues() && cells <= MOST_KEPT ? new Rows(names, kept) : null;
  }

  /** The header waits for the first rows, so that a refusal leaves stdout empty. */
  private CsvWriter begin() {
    if (!begun) {
      csv.header(names);
      begun = true;
    }
    return csv;
  }

  private void keep(@Nullable Long firstRun, double[][] columns) {
    if (!session.keepsValues()) {
      return;
    }
    cells += (long) columns[0].length * names.size();
    for (int i = 0; i < columns[0].length && cells <= MOST_KEPT; i++) {
      List<Object> row = new ArrayList<>(names.size());
      if (firstRun != null) {
        row.add(firstRun + i);
      }
      for (int j = 0; j < columns.length; j++) {
        row.add(j < inputs.size() ? inputs.get(j).shown(columns[j][i]) : columns[j][i]);
      }
      kept.add(row);
    }
  }
}

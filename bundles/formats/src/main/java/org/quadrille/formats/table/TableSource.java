package org.quadrille.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Rows;
import org.quadrille.formats.csv.TextRows;
import org.quadrille.formats.text.InputFile;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.formats.text.Wording;
import org.quadrille.formats.xlsx.Workbook;

/**
 * A table's rows, opened and with their header found.
 *
 * @param name the file, and its sheet where it has several, for messages
 * @param sample the first rows, which {@code rows} has given already
 * @param width the number of columns that the data fills
 * @param passedOver the rows above the data that may be runs all the same
 * @param content what the rows are read from
 */
record TableSource(
    String name,
    Rows rows,
    List<Row> sample,
    HeaderSearch.Header header,
    int width,
    List<Row> passedOver,
    List<Warning> warnings,
    Closeable content) {
  static TableSource open(Path file, Set<String> expected, UnaryOperator<Rows> view)
      throws IOException {
    String name = TextFiles.name(file);
    InputFile input = InputFile.open(file);
    Closeable open = input;
    try {
      if (input.startsWith('P', 'K', 3, 4)) {
        Workbook book = Workbook.open(input.path());
        open = both(book, input);
        return ofWorkbook(name, book, expected, view, open);
      } else if (input.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
        throw new InvalidStudyException(
            name
                + ": this is an old .xls file or has a password; save it as a plain .xlsx, or as CSV");
      }
      Reader text = input.text();
      open = both(text, input);
      return of(name, view.apply(TextRows.open(name, text)), expected, open);
    } catch (IOException | RuntimeException e) {
      open.close();
      throw e;
    }
  }

  private static Closeable both(Closeable first, Closeable second) {
    return () -> {
      try (second) {
        first.close();
      }
    };
  }

  /** The refusal of what stands in a line. */
  InvalidStudyException refusal(long line, String why) {
    return new InvalidStudyException(name + ":" + line + ": " + why);
  }

  /** How many of a column's first cells hold this kind. */
  private long firstCells(int column, Numbers.Kind kind) {
    return firstRuns().stream().filter(run -> !run.isComment() && run.kind(column) == kind).count();
  }

  boolean holdsNumbers(int column) {
    return firstCells(column, Numbers.Kind.NUMBER) > firstCells(column, Numbers.Kind.TEXT);
  }

  /** The first rows of data. */
  List<Row> firstRuns() {
    return sample.subList(header.start(), sample.size());
  }

  private static TableSource of(String name, Rows rows, Set<String> expected, Closeable content)
      throws IOException {
    List<Row> sample = rows.sample();
    HeaderSearch search = new HeaderSearch(sample, rows.separator(), expected);
    HeaderSearch.Header header = search.find();
    return new TableSource(
        name,
        rows,
        sample,
        header,
        search.width(),
        search.passedOver(header),
        new ArrayList<>(),
        content);
  }

  /** The sheet that has the most of the expected names, and among those the most numbers. */
  private static TableSource ofWorkbook(
      String file, Workbook book, Set<String> expected, UnaryOperator<Rows> view, Closeable content)
      throws IOException {
    TableSource best = null;
    List<String> alike = new ArrayList<>();
    for (String sheet : book.sheets()) {
      String name = book.sheets().size() > 1 ? file + "[" + sheet + "]" : file;
      TableSource source = of(name, view.apply(book.rows(sheet, name)), expected, content);
      if (best == null || source.rank() > best.rank()) {
        best = source;
        alike.clear();
      }
      if (source.rank() == best.rank()) {
        alike.add(sheet);
      }
    }
    if (best == null) {
      throw new InvalidStudyException(file + ": the workbook has no visible sheet");
    }
    if (alike.size() > 1) {
      String message =
          "the sheets "
              + Wording.list(alike)
              + " all hold such a table, and only the first was read; for another, move it to the front";
      best.warnings.add(new Warning("several-sheets", message));
    }
    return best;
  }

  private int rank() {
    int runs = width == 0 ? 0 : firstRuns().size();
    return runs == 0 ? 0 : 2 * header.matches() + (runs < 8 ? 1 : 2);
  }
}

package org.quadrille.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.text.TextFiles;
import org.quadrille.formats.text.Wording;

/**
 * A table's rows, opened and with their header found.
 *
 * @param name the file, and its sheet where it has several, for messages
 * @param sample the first rows, which {@code rows} has given already
 * @param width the number of columns that the data fills
 */
record TableSource(
    String name,
    Rows rows,
    List<Row> sample,
    HeaderSearch.Header header,
    int width,
    List<Warning> warnings) {
  static TableSource open(Path file, Set<String> expected) throws IOException {
    InputStream bytes = TextFiles.bytes(file);
    try {
      byte[] head = TextFiles.peek(bytes);
      if (TextFiles.startsWith(head, 'P', 'K', 3, 4)) {
        bytes.close();
        return ofWorkbook(file, expected);
      } else if (TextFiles.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
        throw new InvalidStudyException(
            file
                + ": this is an old .xls file or has a password; save it as a plain .xlsx, or as CSV");
      }
      return of(file.toString(), new TextRows(file.toString(), TextFiles.text(bytes)), expected);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  /** The first rows of data. */
  List<Row> firstRuns() {
    return sample.subList(header.start(), sample.size());
  }

  private static TableSource of(String name, Rows rows, Set<String> expected) throws IOException {
    List<Row> sample = rows.sample();
    HeaderSearch search = new HeaderSearch(sample, rows.separator(), expected);
    return new TableSource(name, rows, sample, search.find(), search.width(), List.of());
  }

  /** The sheet that has the most of the expected names, and among those the most numbers. */
  private static TableSource ofWorkbook(Path file, Set<String> expected) throws IOException {
    Workbook book = Workbook.open(file);
    try {
      TableSource best = null;
      List<String> alike = new ArrayList<>();
      for (String sheet : book.sheets()) {
        String name = book.sheets().size() > 1 ? file + "[" + sheet + "]" : file.toString();
        TableSource source = of(name, new SheetRows(book, sheet), expected);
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
      return alike.size() == 1 ? best : best.chosenAmong(alike);
    } catch (IOException | RuntimeException e) {
      book.close();
      throw e;
    }
  }

  private int rank() {
    int runs = width == 0 ? 0 : firstRuns().size();
    return runs == 0 ? 0 : 2 * header.matches() + (runs < 8 ? 1 : 2);
  }

  private TableSource chosenAmong(List<String> sheets) {
    String message =
        "the sheets "
            + Wording.list(sheets)
            + " all hold such a table, and only the first was read; "
            + "for another, move it to the front";
    return new TableSource(
        name, rows, sample, header, width, List.of(new Warning("several-sheets", message)));
  }
}

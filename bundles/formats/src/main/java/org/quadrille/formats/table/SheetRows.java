package org.quadrille.formats.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.quadrille.formats.text.Wording;

/** The rows of a workbook's sheet. A formula gives the value that was saved with it. */
final class SheetRows implements Rows {
  private static final int MOST_COLUMNS = 16_384;

  private final Workbook book;
  private final XMLStreamReader xml;
  private long line;

  SheetRows(Workbook book, String sheet) throws IOException {
    this.book = book;
    try {
      this.xml = book.sheet(sheet);
    } catch (XMLStreamException e) {
      throw new IOException("sheet " + Wording.quoted(sheet) + " is not XML", e);
    }
  }

  @Override
  public Separator separator() {
    return Separator.CELLS;
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      while (Workbook.nextElement(xml)) {
        if (xml.getLocalName().equals("row")) {
          String number = Workbook.attribute(xml, "r");
          line = number.isEmpty() ? line + 1 : Long.parseLong(number);
          List<String> cells = cells();
          String first = cells.isEmpty() ? "" : cells.get(0);
          Row row = new Row(line, cells, first.startsWith("# "), "");
          if (row.width() > 0) {
            return row;
          }
        }
      }
      return null;
    } catch (XMLStreamException | NumberFormatException e) {
      throw new IOException("the sheet breaks off at row " + line, e);
    }
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private List<String> cells() throws IOException, XMLStreamException {
    List<String> cells = new ArrayList<>();
    while (xml.nextTag() == XMLStreamReader.START_ELEMENT) {
      int column = column(Workbook.attribute(xml, "r"));
      while (cells.size() < column) {
        cells.add("");
      }
      if (cells.size() >= MOST_COLUMNS) {
        throw new IOException("row " + line + " has more columns than a sheet can");
      }
      cells.add(value());
    }
    return cells;
  }

  private String value() throws IOException, XMLStreamException {
    String type = Workbook.attribute(xml, "t");
    String style = Workbook.attribute(xml, "s");
    String content = Workbook.content(xml);
    if (content.isEmpty()) {
      return content;
    } else if (type.equals("s")) {
      return Separator.trimmed(book.sharedText(Integer.parseInt(content)));
    } else if (!type.isEmpty() && !type.equals("n")) {
      return Separator.trimmed(content);
    } else if (!style.isEmpty() && book.isDate(Integer.parseInt(style))) {
      return "date " + content;
    }
    // A stored 1.234 is no thousand, whatever the cells that hold text look like.
    return content.length() > 4
            && content.indexOf('.') == content.length() - 4
            && !content.contains("E")
            && !content.contains("e")
        ? content + "0"
        : content;
  }

  /** The column of a reference such as AB12, from 0; -1 without one. */
  private static int column(String reference) {
    int column = 0;
    for (int i = 0;
        i < Math.min(3, reference.length())
            && reference.charAt(i) >= 'A'
            && reference.charAt(i) <= 'Z';
        i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }
}

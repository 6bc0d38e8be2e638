package org.quadrille.formats.xlsx;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Warning;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Rows;
import org.quadrille.formats.cells.Separator;
import org.quadrille.formats.cells.Tally;

/** The rows of a workbook's sheet. A formula gives the value that was saved with it. */
final class SheetRows implements Rows {
  private static final int MOST_COLUMNS = 16_384;

  private final Workbook book;
  private final XMLStreamReader xml;
  private final String name;
  private final boolean zeroIsNoValue;
  private final Tally hidden =
      new Tally(
          "hidden-rows",
          "hidden or filtered out, and used all the same; delete any that should not count");
  private final double[] numbers = new double[MOST_COLUMNS];
  private boolean hasCalculatedFormula;
  private long line;

  SheetRows(Workbook book, XMLStreamReader xml, String name, boolean zeroIsNoValue) {
    this.book = book;
    this.xml = xml;
    this.name = name;
    this.zeroIsNoValue = zeroIsNoValue;
  }

  /** Whether a formula so far had a value. */
  boolean hasCalculatedFormula() {
    return hasCalculatedFormula;
  }

  @Override
  public List<Warning> warnings() {
    return hidden.warning(name).stream().toList();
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
          boolean isHidden = Workbook.isSet(xml, "hidden");
          Row row = row();
          if (row.width() > 0) {
            if (isHidden && row.has(Numbers.Kind.NUMBER)) {
              hidden.add(line, "");
            }
            return row;
          }
        }
      }
      return null;
    } catch (XMLStreamException | NumberFormatException e) {
      throw new IOException("the sheet breaks off at row " + line, e);
    }
  }

  /** The text of a cell, and its number if it has that type; else NaN. */
  private record Cell(String text, double number) {
    Cell(String text) {
      this(Row.trimmed(text), Double.NaN);
    }
  }

  /** A row ends at its last filled cell, however far its formatted ones reach. */
  private Row row() throws IOException, XMLStreamException {
    List<String> texts = new ArrayList<>();

    for (int column = 0; xml.nextTag() == XMLStreamReader.START_ELEMENT; column++) {
      column = Math.max(column, column(Workbook.attribute(xml, "r")));
      if (column >= MOST_COLUMNS) {
        throw new IOException("row " + line + " has more columns than a sheet can");
      }
      Cell cell = cell();
      while (!cell.text().isEmpty() && texts.size() <= column) {
        numbers[texts.size()] = texts.size() == column ? cell.number() : Double.NaN;
        texts.add(texts.size() == column ? cell.text() : "");
      }
    }
    boolean isComment = !texts.isEmpty() && texts.get(0).startsWith("# ");
    return new Row(line, texts, Arrays.copyOf(numbers, texts.size()), isComment, "");
  }

  private Cell cell() throws IOException, XMLStreamException {
    String type = Workbook.attribute(xml, "t");
    String style = Workbook.attribute(xml, "s");
    Workbook.Content content = Workbook.content(xml);
    String text = content.text();
    if (content.hasFormula()) {
      if (text.isEmpty() ? !type.equals("str") : zeroIsNoValue && text.equals("0")) {
        return new Cell(Row.UNCALCULATED);
      }
      hasCalculatedFormula = true;
    }
    if (type.equals("s") && !text.isEmpty()) {
      return new Cell(book.sharedText(Integer.parseInt(text)));
    }
    double number =
        type.isEmpty() || type.equals("n") ? Numbers.printed(text).orElse(Double.NaN) : Double.NaN;
    if (!Double.isFinite(number)) {
      return new Cell(text);
    }
    return switch (style.isEmpty()
        ? Workbook.Meaning.NUMBER
        : book.meaning(Integer.parseInt(style))) {
      case NUMBER -> new Cell(text, number);
      case DATE -> new Cell(book.date(number).toString());
      case DURATION -> {
        Duration time =
            Duration.ofSeconds(Math.round(Math.abs(number) * Duration.ofDays(1).toSeconds()));
        yield new Cell(
            String.format(
                Locale.ROOT,
                "%d:%02d:%02d",
                time.toHours(),
                time.toMinutesPart(),
                time.toSecondsPart()),
            number);
      }
    };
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

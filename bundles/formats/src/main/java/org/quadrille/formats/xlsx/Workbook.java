package org.quadrille.formats.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.quadrille.formats.cells.Rows;
import org.quadrille.formats.text.Wording;

/** An .xlsx file (ECMA-376, part 1): its visible sheets, shared text and styles of time. */
public final class Workbook implements Closeable {
  private static final long MOST_CHARACTERS = 50_000_000;

  /** What a number stands for, by its cell's format. */
  enum Meaning {
    NUMBER,
    DATE,
    DURATION
  }

  private final ZipFile zip;
  private final Map<String, String> partOfSheet = new LinkedHashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final List<Meaning> styles = new ArrayList<>();
  private LocalDate dayZero = LocalDate.of(1899, 12, 30);
  private boolean awaitsCalculation;

  private Workbook(ZipFile zip) {
    this.zip = zip;
  }

  /** Opens a workbook, and reads what its sheets share. */
  public static Workbook open(Path file) throws IOException {
    Workbook book = new Workbook(new ZipFile(file.toFile()));
    try {
      if (book.zip.getEntry("xl/workbook.xml") == null) {
        throw new IOException(
            "it is a zip archive but no workbook; save the table as CSV or .xlsx");
      }
      book.readParts();
      return book;
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      book.close();
      throw new IOException(e.getMessage(), e);
    }
  }

  /** The names of the visible sheets, in order. */
  public Set<String> sheets() {
    return partOfSheet.keySet();
  }

  /** A sheet's rows, which have this name in messages. They end when the workbook is closed. */
  public Rows rows(String sheet, String name) throws IOException {
    // A program that cannot calculate may save each formula as 0, and ask for a calculation.
    boolean zeroIsNoValue = false;
    if (awaitsCalculation) {
      SheetRows first = new SheetRows(this, sheet(sheet), name, true);
      first.sample();
      zeroIsNoValue = !first.hasCalculatedFormula();
    }
    return new SheetRows(this, sheet(sheet), name, zeroIsNoValue);
  }

  private XMLStreamReader sheet(String name) throws IOException {
    try {
      return part(partOfSheet.getOrDefault(name, ""));
    } catch (XMLStreamException e) {
      throw new IOException("sheet " + Wording.quoted(name) + " is not XML", e);
    }
  }

  String sharedText(int index) throws IOException {
    if (index < 0 || index >= texts.size()) {
      throw new IOException("a cell refers to text that the workbook lacks");
    }
    return texts.get(index);
  }

  Meaning meaning(int style) {
    return style >= 0 && style < styles.size() ? styles.get(style) : Meaning.NUMBER;
  }

  LocalDate date(double days) {
    return dayZero.plusDays((int) days);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** An attribute of the current element, in any namespace; empty if it has none. */
  static String attribute(XMLStreamReader xml, String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  static boolean isSet(XMLStreamReader xml, String name) {
    String value = attribute(xml, name);
    return value.equals("1") || value.equals("true");
  }

  /**
   * An element's {@code t} and {@code v} without phonetic guides, and whether it has an {@code f}.
   */
  record Content(String text, boolean hasFormula) {}

  static Content content(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean hasFormula = false;
    boolean phonetic = false;
    boolean wanted = false;
    for (int depth = 1; depth > 0; ) {
      xml.next();
      if (xml.isStartElement() || xml.isEndElement()) {
        String name = xml.getLocalName();
        depth += xml.isStartElement() ? 1 : -1;
        hasFormula |= name.equals("f");
        phonetic = name.equals("rPh") ? xml.isStartElement() : phonetic;
        wanted = xml.isStartElement() && !phonetic && (name.equals("t") || name.equals("v"));
      } else if (wanted && xml.isCharacters() && text.length() < Short.MAX_VALUE) {
        text.append(xml.getText());
      }
    }
    return new Content(text.toString(), hasFormula);
  }

  /** Moves to the start of the next element, if there is one. */
  static boolean nextElement(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamReader.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  private void readParts() throws IOException, XMLStreamException {
    Map<String, String> sheetParts = new HashMap<>();
    for (XMLStreamReader xml = part("xl/_rels/workbook.xml.rels"); nextElement(xml); ) {
      String type = attribute(xml, "Type");
      if (type.endsWith("/worksheet")) {
        sheetParts.put(attribute(xml, "Id"), target(xml));
      } else if (type.endsWith("/sharedStrings")) {
        readTexts(part(target(xml)));
      } else if (type.endsWith("/styles")) {
        readStyles(part(target(xml)));
      }
    }
    for (XMLStreamReader xml = part("xl/workbook.xml"); nextElement(xml); ) {
      String part = sheetParts.get(attribute(xml, "id"));
      if (xml.getLocalName().equals("sheet")
          && part != null
          && !attribute(xml, "state").endsWith("idden")) {
        partOfSheet.put(attribute(xml, "name"), part);
      }
      awaitsCalculation |= isSet(xml, "fullCalcOnLoad");
      dayZero = isSet(xml, "date1904") ? LocalDate.of(1904, 1, 1) : dayZero;
    }
  }

  private static String target(XMLStreamReader relation) {
    String path = URI.create("/xl/").resolve(attribute(relation, "Target")).getPath();
    return path == null || path.isEmpty() ? "" : path.substring(1);
  }

  private void readTexts(XMLStreamReader xml) throws IOException, XMLStreamException {
    long characters = 0;
    while (nextElement(xml)) {
      if (xml.getLocalName().equals("si")) {
        String text = content(xml).text();
        texts.add(text);
        characters += text.length() + 24;
        if (characters > Math.max(MOST_CHARACTERS, Runtime.getRuntime().maxMemory() / 4)) {
          throw new IOException("its text needs more memory than there is; save the table as CSV");
        }
      }
    }
  }

  private void readStyles(XMLStreamReader xml) throws XMLStreamException {
    // The built-in formats of ECMA-376, part 1, 18.8.30.
    Map<String, Meaning> formats = new HashMap<>();
    List.of("14", "15", "16", "17", "18", "19", "22").forEach(id -> formats.put(id, Meaning.DATE));
    List.of("20", "21", "45", "46", "47").forEach(id -> formats.put(id, Meaning.DURATION));
    boolean ofCells = false;
    while (nextElement(xml)) {
      String name = xml.getLocalName();
      if (name.equals("numFmt")) {
        formats.put(attribute(xml, "numFmtId"), meaningOf(attribute(xml, "formatCode")));
      } else if (name.equals("cellXfs") || name.equals("cellStyles")) {
        ofCells = name.equals("cellXfs");
      } else if (name.equals("xf") && ofCells) {
        styles.add(formats.getOrDefault(attribute(xml, "numFmtId"), Meaning.NUMBER));
      }
    }
  }

  private static Meaning meaningOf(String format) {
    String code =
        format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].", "");
    if (code.matches("[^0#]*(yy|dd|mmm|am/pm|d[-/.]m|m[-/.]d).*")) {
      return Meaning.DATE;
    }
    return code.matches("[^0#]*(\\[[hms]+]|hh|mm|ss).*") ? Meaning.DURATION : Meaning.NUMBER;
  }

  /** A part as XML. Its stream closes with the workbook. */
  private XMLStreamReader part(String name) throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new IOException("the workbook lacks its part " + name);
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Without a DTD no entity can expand, yet each &amp; counts towards these, which Java 24
    // lowered.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    return factory.createXMLStreamReader(zip.getInputStream(entry));
  }
}

package org.quadrille.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.quadrille.formats.text.TextFiles;

/** An .xlsx file (ECMA-376, part 1): its visible sheets, shared text and date styles. */
final class Workbook implements Closeable {
  private static final long MOST_CHARACTERS = 50_000_000;

  private final ZipFile zip;
  private final Map<String, String> partOfSheet = new LinkedHashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final BitSet dateStyles = new BitSet();

  private Workbook(ZipFile zip) {
    this.zip = zip;
  }

  static Workbook open(Path file) throws IOException {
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

  Set<String> sheets() {
    return partOfSheet.keySet();
  }

  XMLStreamReader sheet(String name) throws IOException, XMLStreamException {
    return part(partOfSheet.getOrDefault(name, ""));
  }

  String sharedText(int index) throws IOException {
    if (index < 0 || index >= texts.size()) {
      throw new IOException("a cell refers to text that the workbook lacks");
    }
    return texts.get(index);
  }

  boolean isDate(int style) {
    return style >= 0 && dateStyles.get(style);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** An attribute of the current element, in any namespace; empty if it has none. */
  static String attribute(XMLStreamReader xml, String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  /** The text of the current element's {@code t} and {@code v}, without phonetic guides. */
  static String content(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    boolean wanted = false;
    for (int depth = 1; depth > 0; ) {
      xml.next();
      if (xml.isStartElement() || xml.isEndElement()) {
        String name = xml.getLocalName();
        depth += xml.isStartElement() ? 1 : -1;
        phonetic = name.equals("rPh") ? xml.isStartElement() : phonetic;
        wanted = xml.isStartElement() && !phonetic && (name.equals("t") || name.equals("v"));
      } else if (wanted && xml.isCharacters() && text.length() < Short.MAX_VALUE) {
        text.append(xml.getText());
      }
    }
    return text.toString();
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
        String text = content(xml);
        texts.add(text);
        characters += text.length() + 24;
        if (characters > Math.max(MOST_CHARACTERS, Runtime.getRuntime().maxMemory() / 4)) {
          throw new IOException("its text needs more memory than there is; save the table as CSV");
        }
      }
    }
  }

  private void readStyles(XMLStreamReader xml) throws XMLStreamException {
    Set<String> dateFormats =
        new HashSet<>(
            List.of("14", "15", "16", "17", "18", "19", "20", "21", "22", "45", "46", "47"));
    int style = -1;
    while (nextElement(xml)) {
      String name = xml.getLocalName();
      if (name.equals("numFmt")) {
        String code = attribute(xml, "formatCode").replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
        if (code.matches("(?i)[^0#]*(yy|dd|mm|hh).*")) {
          dateFormats.add(attribute(xml, "numFmtId"));
        }
      } else if (name.equals("cellXfs") || name.equals("cellStyles")) {
        style = name.equals("cellXfs") ? 0 : -1;
      } else if (name.equals("xf") && style >= 0) {
        dateStyles.set(style++, dateFormats.contains(attribute(xml, "numFmtId")));
      }
    }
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
    // Given bytes, the parser would print its own complaint about a wrong encoding.
    return factory.createXMLStreamReader(
        TextFiles.text(TextFiles.peekable(zip.getInputStream(entry))));
  }
}

package org.quadrille.formats.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Separator;

/** Cuts lines into cells without quotes and padding, by RFC 4180. It serves one thread. */
public final class Splitter {

  private final Separator separator;
  private final CsvReader.CsvReaderBuilder csv;
  private final Pattern paddedQuote;

  /** A splitter for one separator. */
  public Splitter(Separator separator) {
    this.separator = separator;
    char mark = separator == Separator.CELLS ? '\0' : separator.mark();
    this.csv = CsvReader.builder().fieldSeparator(mark).allowExtraCharsAfterClosingQuote(true);
    String code = "\\x{" + Integer.toHexString(mark) + "}";
    this.paddedQuote =
        Pattern.compile(
            "(?<![^" + code + "])[\\h\\uFEFF&&[^" + code + "]]++(?=\"(?!\"[^" + code + "]))");
  }

  /** The cells of a line; nothing if a quote is still open at its end. */
  public Optional<List<String>> split(String line) {
    String text = separator == Separator.SPACES ? withPlainSpaces(line) : line;
    if (text.indexOf('"') >= 0) {
      // Only an open quote takes this line end into a cell.
      text = paddedQuote.matcher(text).replaceAll("") + "\n";
    }
    Cells cells = new Cells();
    Iterator<List<String>> rows = csv.build(cells, text).iterator();
    List<String> texts = rows.hasNext() ? rows.next() : List.of();
    return cells.isOpen ? Optional.empty() : Optional.of(texts);
  }

  /** The cells of a line in which a quote that stays open is a ditto mark or stands for inches. */
  public List<String> splitAlone(String line) {
    int last = line.lastIndexOf('"');
    return split(line)
        .or(() -> split(line.substring(0, last) + '\u2033' + line.substring(last + 1)))
        .or(() -> split(line.replace('"', '\u2033')))
        .orElseThrow();
  }

  private static String withPlainSpaces(String line) {
    char[] chars = line.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = Row.isBlank(chars[i]) ? ' ' : chars[i];
    }
    return new String(chars);
  }

  private final class Cells extends AbstractBaseCsvCallbackHandler<List<String>> {
    private final List<String> texts = new ArrayList<>(32);
    private boolean isOpen;

    @Override
    protected void handleField(int index, char[] chars, int start, int length, boolean quoted) {
      if (length > 0 || quoted || separator != Separator.SPACES) {
        isOpen = quoted && length > 0 && chars[start + length - 1] == '\n';
        texts.add(Row.trimmed(new String(chars, start, length)));
      }
    }

    @Override
    protected List<String> buildRecord() {
      return texts;
    }
  }
}

package org.quadrille.formats.csv;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.cells.Numbers;
import org.quadrille.formats.cells.Row;
import org.quadrille.formats.cells.Rows;
import org.quadrille.formats.cells.Separator;
import org.quadrille.formats.text.TextFiles;

/** The rows of a text file, whose separator is found from its first lines. */
public record TextRows(Lines lines, Separator separator, Splitter splitter) implements Rows {
  private static final int MOST_LINES_IN_QUOTES = 100;

  private static final Pattern MARKER =
      Pattern.compile("\\s*+(?:#++(?!N/A|NV|[A-Z/0]++[!?]|\\s*+[,;|])|%++|!++|//|```)");
  private static final Pattern JSON = Pattern.compile("\\s*+(?:\\[\\s*+)?\\{\\s*+\"|[\\[{]\\s*+$");
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?");

  /** The rows of a text, which has this name in messages. */
  public static TextRows open(String name, Reader text) throws IOException {
    Lines lines = new Lines(name, text);
    List<String> first = firstLines(name, lines);
    Matcher hint = EXCEL_HINT.matcher(first.isEmpty() ? "" : first.get(0));
    Optional<Separator> told =
        hint.matches() ? Separator.of(hint.group(1).charAt(0)) : Optional.empty();
    if (told.isPresent()) {
      lines.next();
    }
    Separator separator = told.orElseGet(() -> SeparatorFit.best(first));
    return new TextRows(lines, separator, new Splitter(separator));
  }

  /** A comment without its marker, and any other line as it is. */
  static String withoutMarker(String line) {
    if (line.isEmpty() || (line.charAt(0) >= '0' && line.charAt(0) <= '9')) {
      return line;
    }
    Matcher marker = MARKER.matcher(line);
    return marker.lookingAt() ? line.substring(marker.end()) : line;
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (String text = lines.next(); text != null; text = lines.next()) {
      long first = lines.number();
      String content = withoutMarker(text);
      Row row =
          content.length() < text.length()
              ? new Row(first, splitter.splitAlone(content), true, content)
              : new Row(first, cells(text), false, text);
      if (row.width() > 0) {
        return row;
      }
    }
    return null;
  }

  /**
   * A quoted cell may run over several lines, but never swallows one that is a row like its own.
   */
  private List<String> cells(String line) throws IOException {
    Optional<List<String>> cells = splitter.split(line);
    if (cells.isPresent()) {
      return cells.get();
    }
    List<String> alone = splitter.splitAlone(line);
    String joined = line;
    for (int count = 0; count < MOST_LINES_IN_QUOTES; count++) {
      String more = lines.peek(count);
      if (more == null || areAlike(alone, splitter.splitAlone(more))) {
        break;
      }
      joined = joined + " " + more;
      cells = more.indexOf('"') < 0 ? cells : splitter.split(joined);
      if (cells.isPresent()) {
        for (int taken = 0; taken <= count; taken++) {
          lines.next();
        }
        return cells.get();
      }
    }
    return alone;
  }

  /**
   * Whether two lines are as wide and have their numbers in mostly the same columns. The two halves
   * of one row never do: the first ends in text, and the second starts with its closing quote.
   */
  private static boolean areAlike(List<String> one, List<String> other) {
    long shared =
        IntStream.range(0, Math.min(one.size(), other.size()))
            .filter(column -> isNumber(one.get(column)) && isNumber(other.get(column)))
            .count();
    return one.size() == other.size()
        && 2 * shared > one.stream().filter(TextRows::isNumber).count()
        && (other.get(0).length() < 2 || !other.get(0).matches("(?s).*[\"\u2033]"));
  }

  private static boolean isNumber(String cell) {
    return Numbers.kind(cell) == Numbers.Kind.NUMBER;
  }

  private static List<String> firstLines(String name, Lines lines) throws IOException {
    List<String> first = new ArrayList<>();
    long characters = 0;
    int counted = 0;
    while (counted < SAMPLE / 4
        && (characters < 500_000 || counted < 8)
        && first.size() < 50 * SAMPLE) {
      String text = lines.peek(first.size());
      if (text == null) {
        break;
      } else if (text.indexOf('\0') >= 0) {
        throw TextFiles.notText(name);
      } else if (first.isEmpty() && JSON.matcher(text).lookingAt()) {
        throw new InvalidStudyException(name + ": this is JSON; save the table as CSV or .xlsx");
      }
      first.add(text);
      characters += text.length();
      counted += text.isBlank() || withoutMarker(text).length() < text.length() ? 0 : 1;
    }
    return first;
  }
}

package org.quadrille.formats.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;

/** The rows of a text file, whose separator is found from its first lines. */
final class TextRows implements Rows {
  private static final int MOST_LINES_IN_QUOTES = 100;
  private static final int MOST_CELLS = 200_000;
  private static final Pattern MARKER =
      Pattern.compile("\\s*+(?:#++(?!N/A|NV|[A-Z/0]++[!?]|\\s*+[,;|])|%++|!++|//|```)");
  private static final Pattern JSON = Pattern.compile("\\s*+(?:\\[\\s*+)?\\{\\s*+\"|[\\[{]\\s*+$");
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?");

  private final String name;
  private final Lines lines;
  private final Deque<String> ahead = new ArrayDeque<>();
  private final Separator separator;
  private long line;

  TextRows(String name, Reader reader) throws IOException {
    this.name = name;
    this.lines = new Lines(name, reader);
    readAhead();
    Matcher hint = EXCEL_HINT.matcher(ahead.isEmpty() ? "" : ahead.getFirst());
    Optional<Separator> told =
        hint.matches() ? Separator.of(hint.group(1).charAt(0)) : Optional.empty();
    if (told.isPresent()) {
      nextLine();
    }
    this.separator = told.orElseGet(() -> SeparatorFit.best(List.copyOf(ahead)));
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
  public Separator separator() {
    return separator;
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (String text = nextLine(); text != null; text = nextLine()) {
      long first = line;
      String content = withoutMarker(text);
      Row row =
          content.length() < text.length()
              ? new Row(first, separator.split(content).orElse(List.of()), true, content)
              : new Row(first, cells(text), false, text);
      if (row.width() > 0) {
        return row;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private List<String> cells(String start) throws IOException {
    long first = line;
    String text = start;
    Optional<List<String>> cells = separator.split(text);
    while (cells.isEmpty()) {
      String more = nextLine();
      if (more == null || line - first > MOST_LINES_IN_QUOTES) {
        throw new InvalidStudyException(
            name + ":" + first + ": a quote (\") opens here and does not close");
      }
      text = text + " " + more;
      cells = separator.split(text);
    }
    return cells.get();
  }

  private @Nullable String nextLine() throws IOException {
    line++;
    return ahead.isEmpty() ? checked(lines.next()) : ahead.removeFirst();
  }

  private void readAhead() throws IOException {
    long characters = 0;
    int counted = 0;
    while (counted < SAMPLE / 4
        && (characters < 500_000 || counted < 8)
        && ahead.size() < 50 * SAMPLE) {
      String text = checked(lines.next());
      if (text == null) {
        break;
      } else if (text.indexOf('\0') >= 0) {
        throw new InvalidStudyException(
            name + ": this is not a text file; save the table as CSV or .xlsx");
      }
      if (ahead.isEmpty() && JSON.matcher(text).lookingAt()) {
        throw new InvalidStudyException(name + ": this is JSON; save the table as CSV or .xlsx");
      }
      ahead.add(text);
      characters += text.length();
      counted += text.isBlank() || withoutMarker(text).length() < text.length() ? 0 : 1;
    }
  }

  /** Refuses a line whose cells would fill the heap. */
  private @Nullable String checked(@Nullable String text) {
    if (text != null && text.length() > MOST_CELLS) {
      int cells = 0;
      for (int i = 1; i < text.length(); i++) {
        char c = text.charAt(i);
        cells += ",;|\t".indexOf(c) >= 0 || (c == ' ' && text.charAt(i - 1) != ' ') ? 1 : 0;
      }
      if (cells > MOST_CELLS) {
        throw new InvalidStudyException(
            name + ": a line is past the limit of 200,000 cells; a table has a line for each run");
      }
    }
    return text;
  }
}

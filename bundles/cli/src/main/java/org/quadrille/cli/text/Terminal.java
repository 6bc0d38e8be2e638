package org.quadrille.cli.text;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.result.Text;
import org.quadrille.report.text.ShownTable;

/**
 * Sets the shared sentences and tables in a terminal's signs, and to its width.
 *
 * @param unicode whether it takes UTF-8
 */
public record Terminal(boolean unicode, int width) {
  private static final char NO_BREAK = '\u00a0';
  private static final int BAR = 20;

  /** Text without the control characters by which a title or a name could steer the terminal. */
  public static String harmless(String text) {
    return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  /** Paragraphs, each starting on a line of its own. */
  public String paragraphs(List<Text> paragraphs, String indent) {
    List<String> lines = new ArrayList<>();
    for (Text paragraph : paragraphs) {
      StringBuilder text = new StringBuilder();
      for (Text.Part part : paragraph.parts()) {
        text.append(
            switch (part.kind()) {
              case WORDS -> spell(part.text());
              case NAME -> "`" + part.text().replace(' ', NO_BREAK) + "`";
              case FINDING -> spell(part.text()).replace(' ', NO_BREAK);
            });
      }
      lines.add(wrapped(text.toString(), indent, indent).replace(NO_BREAK, ' '));
    }
    return String.join("\n", lines);
  }

  /** Plain sentences. */
  public String wrapped(String text, String indent) {
    return wrapped(spell(text), indent, indent);
  }

  /** Breaks at spaces, with one indent for the first line and another for the rest. */
  public String wrapped(String text, String first, String rest) {
    String[] words = text.split(" ", -1);
    StringBuilder lines = new StringBuilder(first).append(words[0]);
    for (int i = 1; i < words.length; i++) {
      int used = lines.length() - lines.lastIndexOf("\n");
      lines.append(used + words[i].length() > width ? "\n" + rest : " ").append(words[i]);
    }
    return lines.toString();
  }

  /** A table under its header. */
  public String table(ShownTable grid) {
    List<List<String>> rows = new ArrayList<>(grid.rows());
    rows.add(0, grid.header());
    return table(rows);
  }

  /** Rows in aligned columns, indented. */
  public String table(List<List<String>> rows) {
    TextTable table = new TextTable("  ");
    rows.forEach(row -> table.row(row.stream().map(this::spell).toList()));
    return table.toString();
  }

  /** Whether no line of some text is too long. */
  boolean fits(String text) {
    return text.lines().allMatch(line -> line.length() <= width);
  }

  /** A bar for a share, which is solid up to a part of it. */
  String bar(double solid, double whole) {
    return solid().repeat(cells(solid)) + light().repeat(Math.max(0, cells(whole) - cells(solid)));
  }

  /** The sign of which a bar is made. */
  public String solid() {
    return unicode ? "█" : "#";
  }

  String light() {
    return unicode ? "░" : "+";
  }

  /** Quadrille's own signs as they can be shown. Users' names and units, such as m², stay. */
  String spell(String text) {
    return unicode
        ? text
        : text.replace(" ± ", " +/- ")
            .replace(" × ", " x ")
            .replace("Q²", "Q2")
            .replace("index β", "index beta");
  }

  private static int cells(double share) {
    return (int) Math.round(BAR * Math.max(0, Math.min(1, share)));
  }
}

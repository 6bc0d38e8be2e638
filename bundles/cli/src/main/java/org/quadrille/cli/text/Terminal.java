package org.quadrille.cli.text;

import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.result.Text;
import org.quadrille.report.text.ShownTable;

/** Sets the shared sentences and tables in a terminal's signs, and to its width. */
public record Terminal(Glyphs glyphs, int width) {
  private static final char NO_BREAK = '\u00a0';
  private static final int BAR = 20;

  /** Paragraphs, each starting on a line of its own. */
  public String paragraphs(List<Text> paragraphs, String indent) {
    List<String> lines = new ArrayList<>();
    for (Text paragraph : paragraphs) {
      StringBuilder text = new StringBuilder();
      for (Text.Part part : paragraph.parts()) {
        text.append(
            switch (part.kind()) {
              case WORDS -> glyphs.spell(part.text());
              case NAME -> "`" + part.text().replace(' ', NO_BREAK) + "`";
              case FINDING -> glyphs.spell(part.text()).replace(' ', NO_BREAK);
            });
      }
      lines.add(Paragraph.wrap(text.toString(), indent, indent, width).replace(NO_BREAK, ' '));
    }
    return String.join("\n", lines);
  }

  /** Plain sentences. */
  public String wrapped(String text, String indent) {
    return Paragraph.wrap(glyphs.spell(text), indent, indent, width);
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
    rows.forEach(row -> table.row(row.stream().map(glyphs::spell).toList()));
    return table.toString();
  }

  /** Whether no line of some text is too long. */
  boolean fits(String text) {
    return text.lines().allMatch(line -> line.length() <= width);
  }

  /** A bar for a share, which is solid up to a part of it. */
  String bar(double solid, double whole) {
    return glyphs.full().repeat(cells(solid))
        + glyphs.light().repeat(Math.max(0, cells(whole) - cells(solid)));
  }

  private static int cells(double share) {
    return (int) Math.round(BAR * Math.max(0, Math.min(1, share)));
  }
}

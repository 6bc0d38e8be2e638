package org.quadrille.report;

import java.util.List;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Text;
import org.quadrille.formats.json.Json;
import org.quadrille.report.text.ShownTable;

/** A page being written. Whatever is given as text is escaped here, and nowhere else. */
final class Html {
  private static final int LONG_TABLE = 25;

  private final StringBuilder page = new StringBuilder();

  /** Adds Quadrille's own markup, never a user's text. */
  Html markup(String markup) {
    page.append(markup);
    return this;
  }

  Html text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char sign = text.charAt(i);
      switch (sign) {
        case '&' -> page.append("&amp;");
        case '<' -> page.append("&lt;");
        case '>' -> page.append("&gt;");
        case '"' -> page.append("&quot;");
        default -> page.append(sign);
      }
    }
    return this;
  }

  /** Adds an element; its tag may carry attributes. */
  Html element(String tag, String text) {
    int space = tag.indexOf(' ');
    return markup("<" + tag + ">")
        .text(text)
        .markup("</" + (space < 0 ? tag : tag.substring(0, space)) + ">");
  }

  Html bold(String text) {
    return element("strong", text);
  }

  /** Adds a paragraph with its names and findings in bold. */
  Html paragraph(String tag, Text text) {
    markup("<" + tag + ">");
    for (Text.Part part : text.parts()) {
      switch (part.kind()) {
        case WORDS -> text(part.text());
        case NAME -> bold(part.text());
        case FINDING -> element("strong class=\"estimate\"", part.text());
      }
    }
    return markup("</p>");
  }

  /** Adds a part of the answer, in its box. */
  Html answer(List<Text> paragraphs) {
    markup("\n<div class=\"answer\">");
    paragraphs.forEach(text -> paragraph("p", text));
    return markup("</div>");
  }

  /** Adds a message, with what it holds in backticks set as code. */
  Html message(String message) {
    String[] parts = message.split("`", -1);
    if (parts.length % 2 == 0) {
      return text(message);
    }
    for (int i = 0; i < parts.length; i++) {
      markup(i % 2 == 0 ? "" : "<code>").text(parts[i]).markup(i % 2 == 0 ? "" : "</code>");
    }
    return this;
  }

  /** Adds a table whose cells, but for the first of a row, are never broken. */
  Html numbers(List<String> header, List<List<String>> rows) {
    return table("numbers", header, rows);
  }

  Html numbers(ShownTable grid) {
    return numbers(grid.header(), grid.rows());
  }

  Html table(String style, List<String> header, List<List<String>> rows) {
    markup(
        "\n<div class=\"table "
            + style
            + (rows.size() > LONG_TABLE ? " long" : "")
            + "\"><table><thead><tr>");
    header.forEach(cell -> element("th", cell));
    markup("</tr></thead><tbody>");
    for (List<String> row : rows) {
      markup("<tr>");
      row.forEach(cell -> element("td", cell));
      markup("</tr>");
    }
    markup("</tbody></table></div>\n");
    return rows.size() > LONG_TABLE
        ? element(
            "p class=\"quiet screen\"", "Scroll the table to see all " + rows.size() + " rows.")
        : this;
  }

  /** Adds a figure, which the function of that kind in {@code figures.js} draws from the data. */
  Html figure(String kind, String title, String caption, Data data) {
    markup("\n<figure data-kind=\"" + kind + "\"><figcaption>")
        .element("h3", title)
        .markup("<p>")
        .message(caption)
        .markup("</p>");
    // With no "<" in it, nothing in the data can end the script element.
    return markup("</figcaption><script type=\"application/json\">")
        .markup(Json.write(data).replace("<", "\\u003c"))
        .markup("</script></figure>\n");
  }

  @Override
  public String toString() {
    return page.toString();
  }
}

package org.quadrille.report;

import java.util.List;
import java.util.Set;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Text;
import org.quadrille.api.study.Study;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.text.OutputNames;
import org.quadrille.report.text.ShownTable;

/** A page being written. Whatever is given as text is escaped here, and nowhere else. */
final class Html {
  private static final int LONG_TABLE = 25;

  private final StringBuilder page = new StringBuilder();
  private final Study study;
  private final Set<String> outputs;

  Html(Study study, Set<String> outputs) {
    this.study = study;
    this.outputs = outputs;
  }

  /** Adds what a program printed or was told, without the folders of this machine. */
  Html verbatim(String tag, String text) {
    return element(tag, LocalPaths.removed(text, study.directory()));
  }

  /** Adds Quadrille's own markup, never a user's text. */
  Html markup(String markup) {
    page.append(markup);
    return this;
  }

  Html text(String text) {
    return markup(
        text.replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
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

  /** Adds a paragraph of a message, with what it holds in backticks set as code. */
  Html note(String tag, String message) {
    return markup("<" + tag + ">").message(message).markup("</p>");
  }

  /** Adds a message likewise. It names no folder of this machine, and a series by its places. */
  Html message(String message) {
    String plain =
        LocalPaths.removed(OutputNames.within(message, study, outputs), study.directory());
    String[] parts = plain.split("`", -1);
    if (parts.length % 2 == 0) {
      return text(plain);
    }
    for (int i = 0; i < parts.length; i++) {
      markup(i % 2 == 0 ? "" : "<code>").text(parts[i]).markup(i % 2 == 0 ? "" : "</code>");
    }
    return this;
  }

  /** Adds a table whose cells, but for the first of a row, are never broken. */
  Html numbers(ShownTable grid) {
    return table("numbers", grid.header(), grid.rows());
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
        .note("p", caption);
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

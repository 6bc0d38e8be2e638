package org.quadrille.api.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One question's part of an answer, as plain data: its JSON, and the sentences, tables and figures
 * that the terminal, the report and the console show. It is immutable.
 */
public final class Section {
  private final Data content;

  private Section(Data content) {
    this.content = content;
  }

  /**
   * A section without words yet.
   *
   * @param key where the JSON stands in the result; the id of its question
   * @param json if it has a table {@code details}, that is shown as a method's details are
   */
  public static Section of(String key, String title, Data json) {
    Data content = Data.EMPTY.with("key", key).with("title", title).with("json", json);
    for (String list : List.of("paragraphs", "figures", "notes", "quantities", "warnings")) {
      content = content.with(list, List.of());
    }
    return new Section(content.with("files", Data.EMPTY));
  }

  /** The section that {@link #toData} gave. */
  public static Section of(Data saved) {
    return new Section(saved.with("figures", List.of()).with("files", Data.EMPTY));
  }

  /** With one more of the paragraphs that the answer starts with. An empty one is left out. */
  public Section paragraph(Text text) {
    return text.isEmpty() ? this : with("paragraphs", text.toData());
  }

  /** With one more figure or table. */
  public Section figure(Figure figure) {
    return with("figures", figure.toData());
  }

  /** With a line of small print, such as how it was worked out. */
  public Section note(String line) {
    return with("notes", line);
  }

  /** With one more of the few findings that {@code whatif} sets beside their earlier values. */
  public Section quantity(String name, String shown) {
    return with("quantities", Data.EMPTY.with("name", name).with("shown", shown));
  }

  /** With one more warning, which joins the result's. */
  public Section warning(Warning warning) {
    return with("warnings", warning.toData());
  }

  /**
   * With a CSV file for the out folder.
   *
   * @param name one of its question's {@code files()}
   * @param columns lists of numbers or texts, all of one length
   */
  public Section file(String name, Data columns) {
    return new Section(content.with("files", content.table("files").with(name, columns)));
  }

  /** Its key in the result. */
  public String key() {
    return content.text("key");
  }

  /** Its heading. */
  public String title() {
    return content.text("title");
  }

  /** What the result's JSON holds of it. */
  public Data json() {
    return content.table("json");
  }

  /** The answer in words. */
  public List<Text> paragraphs() {
    return content.tables("paragraphs").stream().map(Text::ofData).toList();
  }

  /** Its figures and tables, each as {@link Figure#toData} gave it. */
  public List<Data> figures() {
    return content.tables("figures");
  }

  /** Its small print. */
  public List<String> notes() {
    return content.texts("notes");
  }

  /** Its main findings as they are shown, by name. */
  public Map<String, String> quantities() {
    Map<String, String> shown = new LinkedHashMap<>();
    content.tables("quantities").forEach(row -> shown.put(row.text("name"), row.text("shown")));
    return shown;
  }

  /** What limits it. */
  public List<Warning> warnings() {
    return content.tables("warnings").stream().map(Warning::of).toList();
  }

  /** The columns of each of its files, by the file's name. */
  public Data files() {
    return content.table("files");
  }

  /** The section as plain data, without its figures and its files. */
  public Data toData() {
    return content.without("figures").without("files");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Section section && content.equals(section.content);
  }

  @Override
  public int hashCode() {
    return content.hashCode();
  }

  @Override
  public String toString() {
    return key() + "=" + json();
  }

  private Section with(String list, Object item) {
    List<Object> longer =
        new ArrayList<>((List<?>) Objects.requireNonNull(content.asMap().get(list)));
    longer.add(item);
    return new Section(content.with(list, longer));
  }
}

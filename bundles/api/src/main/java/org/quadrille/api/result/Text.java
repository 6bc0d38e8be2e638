package org.quadrille.api.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Sentences whose names and findings are marked, so that the terminal and the page can each set
 * them apart.
 */
public record Text(List<Part> parts) {
  /** No words. */
  public static final Text EMPTY = new Text(List.of());

  /** Copies the parts. */
  public Text {
    parts = List.copyOf(parts);
  }

  /** What a part is. */
  public enum Kind {
    /** Plain words. */
    WORDS,
    /** A name from the study. */
    NAME,
    /** What was found, such as a number with its interval. No line break parts it. */
    FINDING
  }

  /** A piece of text of one kind. */
  public record Part(Kind kind, String text) {}

  /** A sentence in which each {} stands for the next value. Users' text goes into the values. */
  public static Text of(String template, Object... values) {
    List<Part> parts = new ArrayList<>();
    int from = 0;
    for (Object value : values) {
      int place = template.indexOf("{}", from);
      parts.add(new Part(Kind.WORDS, template.substring(from, place)));
      parts.addAll(
          value instanceof Text text
              ? text.parts
              : List.of(new Part(Kind.WORDS, value.toString())));
      from = place + 2;
    }
    parts.add(new Part(Kind.WORDS, template.substring(from)));
    parts.removeIf(part -> part.text.isEmpty());
    return new Text(parts);
  }

  /** A name from the study. */
  public static Text name(String name) {
    return new Text(List.of(new Part(Kind.NAME, name)));
  }

  /** What was found. */
  public static Text finding(String finding) {
    return new Text(List.of(new Part(Kind.FINDING, finding)));
  }

  /** A message whose names stand in backticks. */
  public static Text quoting(String message) {
    List<Part> parts = new ArrayList<>();
    for (String piece : message.split("`", -1)) {
      parts.add(new Part(parts.size() % 2 == 0 ? Kind.WORDS : Kind.NAME, piece));
    }
    return new Text(parts);
  }

  /** Such as {@code a, b and c}. */
  public static Text listed(List<Text> items) {
    return listed(items, "and");
  }

  /** The same with another word than "and". */
  public static Text listed(List<Text> items, String conjunction) {
    int last = items.size() - 1;
    return last < 1
        ? joined("", items)
        : of("{} {} {}", joined(", ", items.subList(0, last)), conjunction, items.get(last));
  }

  /** The same with at most so many items, and then such as {@code 7 other inputs}. */
  public static Text listed(List<Text> items, int most, String noun) {
    if (items.size() <= most) {
      return listed(items);
    }
    List<Text> some = new ArrayList<>(items.subList(0, most - 1));
    some.add(
        of("{} other {}s", String.format(Locale.ROOT, "%,d", items.size() - some.size()), noun));
    return listed(some);
  }

  /** Some sentences in a row. Empty ones are left out. */
  public static Text paragraph(Text... sentences) {
    return joined(" ", List.of(sentences));
  }

  /** Some texts with a separator. Empty ones are left out. */
  public static Text joined(String separator, List<Text> items) {
    List<Part> parts = new ArrayList<>();
    for (Text item : items) {
      if (!parts.isEmpty() && !item.isEmpty()) {
        parts.add(new Part(Kind.WORDS, separator));
      }
      parts.addAll(item.parts);
    }
    return new Text(parts);
  }

  /** Those of some paragraphs that say something. */
  public static List<Text> paragraphs(Text... paragraphs) {
    List<Text> kept = new ArrayList<>(List.of(paragraphs));
    kept.removeAll(List.of(EMPTY));
    return kept;
  }

  static Text ofData(Data data) {
    return new Text(
        data.tables("parts").stream()
            .map(part -> new Part(kind(part.text("kind")), part.text("text")))
            .toList());
  }

  private static Kind kind(String name) {
    return Stream.of(Kind.values())
        .filter(kind -> kind.name().equals(name))
        .findFirst()
        .orElse(Kind.WORDS);
  }

  Data toData() {
    return Data.EMPTY.with(
        "parts",
        parts.stream()
            .map(part -> Data.EMPTY.with("kind", part.kind.name()).with("text", part.text))
            .toList());
  }

  /** Whether it has no words. */
  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** The plain text, with names in backticks so that `a` is no article. */
  @Override
  public String toString() {
    StringBuilder plain = new StringBuilder();
    for (Part part : parts) {
      plain.append(part.kind == Kind.NAME ? "`" + part.text + "`" : part.text);
    }
    return plain.toString();
  }
}

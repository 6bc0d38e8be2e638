package org.quadrille.formats.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Setting;
import org.quadrille.formats.text.Wording;

/**
 * A value from the command line that overrides a key of the study.
 *
 * @param source the flag as it was typed, for messages
 * @param value a plain value, as in {@link Data}
 */
public record Assignment(String source, List<String> key, Object value) {
  /** Copies the key. */
  public Assignment {
    key = List.copyOf(key);
  }

  /**
   * Reads a dotted key, "=", and a TOML value or a bare word.
   *
   * @throws InvalidStudyException when it has another form
   */
  public static Assignment parse(Setting setting) {
    String source = setting.source();
    String assignment = setting.assignment();
    List<String> key = new ArrayList<>();
    StringBuilder name = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < assignment.length(); i++) {
      char c = assignment.charAt(i);
      if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else if (quote != 0 || (c != '.' && c != '=')) {
        name.append(c);
      } else {
        key.add(name.toString().strip());
        name.setLength(0);
        if (key.contains("") || key.size() > 100) {
          break;
        } else if (c == '=') {
          return new Assignment(source, key, value(source, assignment.substring(i + 1).strip()));
        }
      }
    }
    throw new InvalidStudyException(
        source + ": write a key and its value, as in --set method.sampler=random");
  }

  /** Puts the value into a study's tables. */
  void applyTo(Map<String, Object> top) {
    Map<String, Object> table = top;
    for (int depth = 0; depth < key.size() - 1; depth++) {
      Map<String, Object> inner = asTable(key.subList(0, depth + 1), table.get(key.get(depth)));
      table.put(key.get(depth), inner);
      table = inner;
    }
    table.put(key.get(key.size() - 1), value);
  }

  private Map<String, Object> asTable(List<String> path, @Nullable Object present) {
    if (present == null) {
      return new LinkedHashMap<>();
    } else if (present instanceof Map<?, ?> table) {
      return Section.copy(table);
    } else if (present instanceof String id && path.size() == 2 && path.get(0).equals("method")) {
      return Section.copy(Map.of("id", id));
    } else if (present instanceof String id && path.equals(List.of("executor"))) {
      return Section.copy(Map.of("type", id));
    }
    throw new InvalidStudyException(
        source
            + ": "
            + Wording.quoted(String.join(".", path))
            + " is not a table; set it as a whole");
  }

  private static Object value(String source, String text) {
    if (text.matches("[-+]?(\\.\\d+|\\d+\\.)([eE][-+]?\\d+)?")) {
      return Double.parseDouble(text);
    }
    try {
      Map<String, Object> parsed =
          TomlDocument.parse(source, "value = " + text, line -> source).values();
      return parsed.size() == 1 ? parsed.values().iterator().next() : text;
    } catch (InvalidStudyException e) {
      if (text.matches("(?s)[\\[{\"'].*")) {
        throw e;
      }
      return text;
    }
  }
}

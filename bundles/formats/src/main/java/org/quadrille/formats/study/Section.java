package org.quadrille.formats.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.text.Wording;

/** A table of the study, whose readers refuse a wrong value at its key. */
record Section(List<String> key, Map<String, Object> values) {
  /** A double holds every whole number below this. */
  private static final double EXACT = 0x1p53;

  boolean has(String name) {
    return values.containsKey(name);
  }

  Set<String> names() {
    return values.keySet();
  }

  List<String> keyOf(String name) {
    List<String> longer = new ArrayList<>(key);
    longer.add(name);
    return longer;
  }

  InvalidStudyException invalid(String name, String message) {
    return new InvalidStudyException(keyOf(name), message);
  }

  /** Refuses any other key, saying that the owner takes these. */
  void allowOnly(String owner, List<String> known) {
    allowOnly(known, owner + " takes " + Wording.list(known));
  }

  void allowOnly(List<String> known, String fix) {
    for (String name : names()) {
      if (!known.contains(name)) {
        throw invalid(
            name,
            "unknown key " + Wording.quoted(name) + Wording.suggestion(name, known) + "; " + fix);
      }
    }
  }

  Object get(String name) {
    Object value = values.get(name);
    if (value == null) {
      throw invalid(name, Wording.quoted(name) + " is missing");
    }
    return value;
  }

  String text(String name) {
    if (get(name) instanceof String text) {
      return text;
    }
    throw wrong(name, "text in quotes");
  }

  String optionalText(String name) {
    return has(name) ? text(name) : "";
  }

  /** A table of numbers by name; empty if it is not there. */
  Map<String, Double> numbersByName(String name, String example) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    if (has(name)) {
      Section table = table(name, example);
      table.names().forEach(each -> numbers.put(each, table.number(each)));
    }
    return numbers;
  }

  /** One of some words; the first if it is not there. */
  String word(String name, List<String> words) {
    if (has(name) && !words.contains(text(name))) {
      throw wrong(name, "one of " + String.join(", ", words));
    }
    return has(name) ? text(name) : words.get(0);
  }

  double number(String name) {
    if (get(name) instanceof Number number) {
      return number.doubleValue();
    }
    throw wrong(name, "a number");
  }

  double number(String name, double usual) {
    return has(name) ? number(name) : usual;
  }

  /** A whole number, which may be written as 1e6 where that is exact. */
  long whole(String name) {
    if (get(name) instanceof Long whole) {
      return whole;
    } else if (get(name) instanceof Double number && number == Math.rint(number)) {
      if (Math.abs(number) < EXACT) {
        return number.longValue();
      }
      throw wrong(name, "a whole number within its limit, and written in digits");
    }
    throw wrong(name, "a whole number");
  }

  List<Double> numbers(String name, String example) {
    return list(name, Number.class, "a list of numbers, such as " + example).stream()
        .map(Number::doubleValue)
        .toList();
  }

  <T> List<T> list(String name, Class<T> type, String expected) {
    if (get(name) instanceof List<?> list && list.stream().allMatch(type::isInstance)) {
      return list.stream().map(type::cast).toList();
    }
    throw wrong(name, expected);
  }

  Section table(String name, String example) {
    if (get(name) instanceof Map<?, ?> table) {
      return new Section(keyOf(name), copy(table));
    }
    throw wrong(name, "a table, such as " + example);
  }

  static Map<String, Object> copy(Map<?, ?> table) {
    Map<String, Object> copy = new LinkedHashMap<>();
    table.forEach((name, value) -> copy.put(String.valueOf(name), value));
    return copy;
  }

  InvalidStudyException wrong(String name, String expected) {
    Object value = get(name);
    String found =
        value instanceof Map<?, ?>
            ? "a table"
            : (value instanceof String ? "the text " : "") + Wording.quoted(value.toString());
    boolean quotedNumber =
        value instanceof String text && text.matches("[-+]?[0-9.]{1,18}([eE][-+]?[0-9]+)?");
    return invalid(
        name,
        Wording.quoted(name)
            + " must be "
            + expected
            + ", not "
            + found
            + (quotedNumber && expected.endsWith("number") ? "; write it without quotes" : ""));
  }
}

package org.quadrille.formats.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a column by a name that may be spelt a little differently there. */
final class Names {
  private static final Pattern UNIT =
      Pattern.compile("(?<=\\S)\\s*+(?:\\[[^\\[\\]]*+]|\\([^()]*+\\))$");
  private static final Pattern GAPS = Pattern.compile("[\\s_]+");

  /** From the strictest to the loosest. */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(name -> name, Names::composed, Names::withoutUnit, Names::loose, Names::stem);

  private final List<Map<String, List<Integer>>> columnsBySpelling = new ArrayList<>();

  /** Indexes a header. A column that has an expected name exactly answers to no other. */
  Names(List<String> header, Set<String> expected) {
    for (UnaryOperator<String> spelling : SPELLINGS) {
      Map<String, List<Integer>> columns = new HashMap<>();
      for (int column = 0; column < header.size(); column++) {
        if (columnsBySpelling.isEmpty() || !expected.contains(header.get(column))) {
          columns
              .computeIfAbsent(spelling.apply(header.get(column)), key -> new ArrayList<>())
              .add(column);
        }
      }
      columnsBySpelling.add(columns);
    }
  }

  /** The columns that answer to a name, under the strictest spelling for which any does. */
  List<Integer> columns(String name) {
    for (int level = 0; level < SPELLINGS.size(); level++) {
      // Only the header's brackets hold a unit: the `u[2]` that is asked for is not `u[1]`.
      String asked = SPELLINGS.get(level == 2 || level == 4 ? level - 1 : level).apply(name);
      List<Integer> columns = columnsBySpelling.get(level).get(asked);
      if (columns != null) {
        return columns;
      }
    }
    return List.of();
  }

  /** What a name has in brackets at its end, unless that is an index or an argument; or nothing. */
  static String unit(String name) {
    Matcher brackets = UNIT.matcher(name);
    String found = brackets.find() ? brackets.group() : "";
    return found.matches("\\[\\d+]|\\(\\p{L}?\\d*\\)") ? "" : withoutBrackets(found.strip());
  }

  static String withoutBrackets(String unit) {
    return unit.matches("\\[.*]|\\(.*\\)") ? unit.substring(1, unit.length() - 1).strip() : unit;
  }

  /** A name in its loosest spelling, and without a unit. */
  static String stem(String name) {
    return loose(withoutUnit(name));
  }

  private static String composed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
  }

  private static String withoutUnit(String name) {
    return UNIT.matcher(composed(name)).replaceFirst("");
  }

  private static String loose(String name) {
    return GAPS.matcher(composed(name).toLowerCase(Locale.ROOT)).replaceAll(" ");
  }
}

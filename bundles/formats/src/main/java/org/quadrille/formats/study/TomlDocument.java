package org.quadrille.formats.study;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.formats.text.Wording;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parsed TOML: its plain values, and the line of each key. */
record TomlDocument(TomlTable top) {
  /** What the parser keeps for each sign or line, by measurement and with a margin. */
  private static final long BYTES_PER_SIGN = 2_000;

  /** Parses a text, and refuses its first mistake at the place that a line number gives. */
  static TomlDocument parse(String name, String raw, IntFunction<String> place) {
    String text = raw.replace("\r\n", "\n").replace('\r', '\n');
    checkMemory(name, text);
    TomlParseResult result = parsed(name, text);
    if (result.hasErrors() && !asTyped(text).equals(text)) {
      text = asTyped(text);
      result = parsed(name, text);
    }
    if (!result.hasErrors()) {
      return new TomlDocument(result);
    }
    TomlParseError error =
        Collections.min(result.errors(), Comparator.comparingInt(e -> e.position().line()));
    int number = error.position().line();
    String line = text.lines().skip(number - 1L).findFirst().orElse("");
    String cause = String.valueOf(error.getMessage());
    throw new InvalidStudyException(
        place.apply(number)
            + ": not valid TOML at column "
            + error.position().column()
            + ": "
            + (cause.length() > 200 ? cause.substring(0, 200) : cause)
            + (line.isBlank() ? "" : ", in " + Wording.quoted(line.strip()))
            + fix(line, error.position().column() - 1, cause));
  }

  private static TomlParseResult parsed(String name, String text) {
    try {
      return Toml.parse(text, TomlParseOptions.sourceless());
    } catch (NullPointerException lost) {
      // TomlJ trips over its own recovery from a mistake inside braces that span lines.
      throw new InvalidStudyException(
          name + ": not valid TOML; look for a table in braces that is not closed on its line");
    }
  }

  /** A copy of the values, as maps, lists, text, numbers and booleans. */
  Map<String, Object> values() {
    return plain(top);
  }

  /** The line of a key, if the document has it. */
  OptionalInt line(List<String> key) {
    TomlTable table = top;
    for (String name : key.subList(0, key.size() - 1)) {
      if (!(table.get(List.of(name)) instanceof TomlTable inner)) {
        return OptionalInt.empty();
      }
      table = inner;
    }
    TomlPosition position = table.inputPositionOf(key.subList(key.size() - 1, key.size()));
    return position == null ? OptionalInt.empty() : OptionalInt.of(position.line());
  }

  private static String fix(String line, int column, String cause) {
    int split = Math.max(0, Math.min(column, line.length()));
    String before = line.substring(Math.max(0, split - 40), split);
    String after = line.substring(split, Math.min(line.length(), split + 40));
    if (after.matches("[\u201C\u201D\u201E\u2018\u2019].*")) {
      return "; use straight quotes (\")";
    } else if (cause.contains("previously defined")) {
      return "; keep one of the two";
    } else if (cause.contains("escape")) {
      return "; put text that holds a backslash in single quotes";
    } else if (cause.contains("too large")) {
      return "; the limit for a whole number is 2^63 - 1";
    } else if (after.matches("[-+]?\\.\\d.*")
        || (after.matches("\\.(\\D.*)?") && before.matches(".*\\d"))) {
      return "; a decimal point needs a digit on each side, as in 0.5 or 5.0";
    } else if (before.matches(".*\\d(,\\d+ *)?") && (before + after).matches(".*= *-?\\d+,\\d.*")) {
      return "; write a number with a decimal point and no separators, as in 1234.5";
    } else if (after.matches("-?(?i:pi)\\b.*") || after.matches("[*/^].*")) {
      return "; a value is a plain number, such as 3.141592653589793, and a formula goes in quotes";
    } else if (before.stripTrailing().matches(".*[=\\[,]") && after.matches("\\p{L}.*")) {
      return "; put text in quotes";
    } else if (after.startsWith(":")) {
      return "; write `key = value`";
    } else if (!before.contains("=") && after.matches("\\p{L}.*=.*")) {
      return "; put a name in quotes if it has spaces or letters beyond a to z";
    }
    return "";
  }

  /** Without what copying from a page adds: its spaces, its minus sign and a code fence. */
  private static String asTyped(String text) {
    return text.replaceAll("[\\p{Z}\\uFEFF\\u200B]", " ")
        .replace('\u2212', '-')
        .replaceAll("(?m)^ *+```.*", "");
  }

  private static void checkMemory(String name, String text) {
    long needed = BYTES_PER_SIGN * text.chars().filter(c -> "=,.[{\\\n".indexOf(c) >= 0).count();
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new InvalidStudyException(
          name
              + ": reading so many keys, values and lines needs about "
              + (needed >> 20)
              + " MB, past the limit of Java's memory ("
              + (heap >> 20)
              + " MB); shorten the study, or raise -Xmx");
    }
  }

  private static Map<String, Object> plain(TomlTable table) {
    Map<String, Object> values = new LinkedHashMap<>();
    table.entrySet().forEach(entry -> values.put(entry.getKey(), plainValue(entry.getValue())));
    return values;
  }

  private static Object plainValue(Object value) {
    if (value instanceof TomlTable table) {
      return plain(table);
    } else if (value instanceof TomlArray array) {
      return array.toList().stream().map(TomlDocument::plainValue).toList();
    }
    if (value instanceof LocalTime time) {
      // Its own text drops zero seconds, and to Slurm 02:00 is two minutes.
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }
}

package org.quadrille.formats.study;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.quadrille.api.result.Data;
import org.quadrille.api.study.Distribution;
import org.quadrille.formats.text.Wording;

/** Writes a study's tables as TOML, which reads back as the same values. */
public final class StudyText {
  private StudyText() {}

  /** A study's tables as a file. */
  public static String of(Data study) {
    StringBuilder keys = new StringBuilder();
    StringBuilder tables = new StringBuilder();
    for (Map.Entry<String, Object> top : study.asMap().entrySet()) {
      if (top.getValue() instanceof Map<?, ?> table) {
        tables.append("\n[").append(top.getKey()).append("]\n");
        table.forEach((name, own) -> tables.append(entry(name.toString(), own)).append('\n'));
      } else {
        keys.append(entry(top.getKey(), top.getValue())).append('\n');
      }
    }
    return keys.append(tables).toString().stripLeading();
  }

  /** A distribution for a message, as in "uniform (low 0, high 1)". */
  public static String brief(Distribution distribution) {
    Map<String, Object> parameters =
        new LinkedHashMap<>(DistributionTables.toData(distribution).asMap());
    Object dist = parameters.remove("dist");
    String text =
        parameters.entrySet().stream()
            .map(entry -> entry.getKey() + " " + value(entry.getValue()))
            .collect(Collectors.joining(", "));
    return dist + " (" + (text.length() > 120 ? text.substring(0, 120) + "..." : text) + ")";
  }

  /** One line of a table. */
  public static String entry(String key, Object value) {
    return (key.matches("[A-Za-z0-9_-]+") ? key : value(key)) + " = " + value(value);
  }

  private static String value(Object value) {
    if (value instanceof Map<?, ?> table) {
      return table.entrySet().stream()
          .map(entry -> entry(String.valueOf(entry.getKey()), entry.getValue()))
          .collect(Collectors.joining(", ", "{ ", " }"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(StudyText::value).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Double number) {
      return Wording.number(number);
    }
    // TOML's strings are JSON's, but for DEL. TomlJ would escape every letter beyond ASCII too.
    return value instanceof String text
        ? '"'
            + new String(JsonStringEncoder.getInstance().quoteAsString(text))
                .replace("\177", "\\u007F")
            + '"'
        : value.toString();
  }
}

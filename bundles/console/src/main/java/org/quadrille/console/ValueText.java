package org.quadrille.console;

import java.lang.ref.WeakReference;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.provider.Option;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.result.Indices;
import org.quadrille.api.result.OutputResult;
import org.quadrille.api.result.Result;
import org.quadrille.api.result.Section;
import org.quadrille.api.study.Study;
import org.quadrille.api.study.StudySource;
import org.quadrille.api.text.Digits;
import org.quadrille.cli.Rows;
import org.quadrille.cli.text.Terminal;
import org.quadrille.cli.text.TextTable;
import org.quadrille.formats.text.Wording;

/**
 * How Gogo shows our values. A result looks as on the command line. Its parts are shown under the
 * names of the methods that give them.
 */
@Component(service = {Converter.class, ValueText.class})
public final class ValueText implements Converter {
  /** About a screenful. */
  private static final int MOST_ROWS = 20;

  /** Parts that take more characters than this get a line each. */
  private static final int WIDTH = 60;

  private static final List<Object> EMPTY = List.of("", List.of(), Map.of(), Data.EMPTY);

  /** The command line's text needs a whole answer, whose runs and plug-ins must not be kept. */
  private final Map<Result, String> answers = Collections.synchronizedMap(new WeakHashMap<>());

  private volatile WeakReference<@Nullable Object> printed = new WeakReference<>(null);

  /** Keeps the command line's text of a result, for as long as the result is kept. */
  void remember(Result result, String text) {
    answers.put(result, text);
  }

  /** A host's shell is about to show a value that its command has just printed. */
  void abridgeOnce(Object value) {
    printed = new WeakReference<>(value);
  }

  @Override
  public @Nullable Object convert(Class<?> desiredType, Object value) {
    return null;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public @Nullable CharSequence format(Object value, int level, Converter escape) {
    if (value instanceof Optional<?> optional && optional.filter(ValueText::isOurs).isPresent()) {
      return format(optional.get(), level, escape);
    } else if (!isOurs(value)) {
      return null;
    } else if (printed.get() == value) {
      printed.clear();
      return line(value);
    }
    return Terminal.harmless(level == INSPECT ? whole(value) : line(value));
  }

  private static boolean isOurs(Object value) {
    return value instanceof Rows || value.getClass().getName().startsWith("org.quadrille.api.");
  }

  private String whole(Object value) {
    String answer = value instanceof Result result ? answers.get(result) : null;
    if (answer != null) {
      return answer;
    } else if (value instanceof Study study) {
      return study.source().map(StudySource::text).orElse(line(study));
    } else if (value instanceof Rows rows) {
      TextTable table = new TextTable("").row(rows.names());
      rows.stream()
          .limit(MOST_ROWS)
          .forEach(row -> table.row(row.values().stream().map(ValueText::line).toList()));
      return table + (rows.size() > MOST_ROWS ? "\n" + more(rows.size()) : "");
    }
    List<String> lines = new ArrayList<>();
    addParts(value, "", lines);
    return lines.isEmpty() ? line(value) : String.join("\n", lines);
  }

  private static String line(Object value) {
    if (value instanceof Result result) {
      return (result.title().isEmpty() ? "" : result.title() + ": ")
          + Wording.count(result.runs().used(), "run")
          + ", seed "
          + result.seed();
    } else if (value instanceof OutputResult output) {
      return "mean " + Digits.mean(output);
    } else if (value instanceof Option<?> option) {
      return option.name();
    } else if (value instanceof Rows rows) {
      return Wording.count(rows.size(), "row") + " of " + Wording.list(rows.names());
    } else if (value instanceof Estimate estimate) {
      return Digits.of(estimate);
    } else if (value instanceof Double number) {
      return Digits.number(number, 6);
    }
    List<String> parts = new ArrayList<>();
    parts(value)
        .forEach((name, part) -> parts.add((value instanceof List ? "" : name + " ") + line(part)));
    return parts.isEmpty() ? value.toString() : "(" + Wording.firstFew(parts, MOST_ROWS) + ")";
  }

  /** A line for each part, with its own parts indented below it. */
  private static void addParts(Object value, String indent, List<String> lines) {
    Map<?, Object> parts = parts(value);
    for (Map.Entry<?, Object> part : parts.entrySet().stream().limit(MOST_ROWS).toList()) {
      String line = line(part.getValue());
      if (line.length() <= WIDTH || parts(part.getValue()).isEmpty()) {
        lines.add(indent + part.getKey() + "  " + line);
      } else {
        lines.add(indent + part.getKey());
        addParts(part.getValue(), indent + "  ", lines);
      }
    }
    if (parts.size() > MOST_ROWS) {
      lines.add(indent + more(parts.size()));
    }
  }

  /** What a record, a map or a list holds, without what is empty. An estimate is one number. */
  private static Map<?, Object> parts(Object value) {
    Map<Object, Object> parts = new LinkedHashMap<>();
    if (value instanceof Indices indices) {
      indices.total().entrySet().stream()
          .sorted(Comparator.comparingDouble(input -> -input.getValue().value()))
          .forEach(input -> parts.put(input.getKey(), shares(indices, input.getKey())));
      parts.putAll(indices.measures());
    } else if (value instanceof Section section) {
      parts.putAll(section.json().asMap());
    } else if (value instanceof Data data) {
      parts.putAll(data.asMap());
    } else if (value instanceof Map<?, ?> map) {
      parts.putAll(map);
    } else if (value instanceof List<?> list) {
      list.forEach(item -> parts.put(parts.size(), item));
    } else if (value instanceof Record && !(value instanceof Estimate)) {
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        try {
          parts.put(component.getName(), component.getAccessor().invoke(value));
        } catch (ReflectiveOperationException notPublic) {
          return Map.of();
        }
      }
    }
    parts.replaceAll(
        (name, part) -> part instanceof Optional<?> optional ? optional.orElse(null) : part);
    parts.values().removeIf(part -> part == null || EMPTY.contains(part));
    return parts;
  }

  private static String shares(Indices indices, String input) {
    return "first "
        + Digits.share(indices.first().getOrDefault(input, Estimate.UNDEFINED))
        + ", total "
        + Digits.share(indices.total().getOrDefault(input, Estimate.UNDEFINED));
  }

  private static String more(int count) {
    return "and " + Wording.grouped(count - MOST_ROWS) + " more";
  }
}

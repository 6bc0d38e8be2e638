package org.quadrille.models.reading;

import static org.quadrille.models.SimulatorOptions.LENGTH;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.result.Data;
import org.quadrille.models.Quantity;
import org.quadrille.models.SimulatorOptions;

/**
 * Where one output is found: an entry of {@code [model.read]}.
 *
 * @param keys the entry as the user wrote it, checked
 */
record Reading(Quantity quantity, Data keys) {
  private static final Option<String> FILE =
      Option.text("file", "A file in the run's folder; by default stdout");
  private static final Option<String> NAME = Option.text("name", "The name before the equals sign");
  private static final Option<String> PATTERN =
      Option.text("pattern", "A regular expression whose first group is the value");
  private static final Option<Object> COLUMN =
      Option.of(
          "column",
          "A column of a table",
          "a heading, or a number from 1",
          Data.EMPTY.with("type", List.of("string", "integer")),
          value ->
              Optional.of(value)
                  .filter(
                      x ->
                          x instanceof Long n
                              ? n >= 1 && n <= Lines.LONGEST
                              : x instanceof String s && !s.isEmpty()));
  private static final Option<Integer> ROW =
      Option.integer("row", "The row of that column; by default -1, the last", -100_000, 100_000);
  private static final Option<String> JSON = Option.text("json", "A path into a JSON document");

  static final List<Option<?>> KEYS = List.of(FILE, NAME, PATTERN, COLUMN, ROW, JSON, LENGTH);

  static Reading of(String name, Data keys) {
    Options options = SimulatorOptions.entry(name, keys, KEYS);
    if (Stream.of(NAME, PATTERN, COLUMN, JSON).filter(way -> keys.has(way.name())).count() > 1) {
      throw options.invalid(
          "give `" + name + "` only one of `name`, `pattern`, `column` and `json`");
    }
    if (keys.has("row") && (options.get(ROW) == 0 || !keys.has("column") || keys.has("length"))) {
      throw options.invalid(
          ROW,
          "`row` counts from 1, or back from -1, and goes with a `column` that has no `length`");
    }
    try {
      options.find(PATTERN).ifPresent(Pattern::compile);
    } catch (PatternSyntaxException e) {
      throw options.invalid(
          PATTERN, "the `pattern` of `" + name + "` is wrong: " + e.getDescription());
    }
    return new Reading(
        new Quantity(name, options.find(LENGTH).orElse(1), keys.has("length")), keys);
  }

  /** The file's name, which may hold placeholders; empty for stdout. */
  String file() {
    return keys.has("file") ? keys.text("file") : "";
  }

  /** What stands before the equals sign. */
  String label() {
    return keys.has("name") ? keys.text("name") : quantity.name();
  }

  /** A new finder for this output alone; none if it is a {@code name = value} line. */
  Optional<Finder> ownFinder() {
    if (keys.has("pattern")) {
      return Optional.of(new PatternMatches(Pattern.compile(keys.text("pattern")), quantity));
    } else if (keys.has("json")) {
      return Optional.of(new JsonValue(keys.text("json")));
    } else if (keys.has("column")) {
      int row = keys.has("row") ? keys.integer("row") : -1;
      return Optional.of(
          keys.asMap().get("column") instanceof String heading
              ? new TableColumn(heading, 0, row, quantity)
              : new TableColumn("", keys.integer("column"), row, quantity));
    }
    return Optional.empty();
  }
}

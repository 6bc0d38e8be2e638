package org.quadrille.api.provider;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.result.Data;

/**
 * An option of a provider, declared once as a constant. Validation, help and the study's JSON
 * Schema all come from it.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String help;
  private final String expects;
  private final Data schema;
  private final Function<Object, Optional<T>> reader;
  private final @Nullable Object fallback;

  private Option(
      String name,
      String help,
      String expects,
      Data schema,
      Function<Object, Optional<T>> reader,
      @Nullable Object fallback) {
    this.name = name;
    this.help = help;
    this.expects = expects;
    this.schema = schema;
    this.reader = reader;
    this.fallback = fallback;
  }

  /**
   * An option of any shape.
   *
   * @param expects what a right value is, to follow "must be"
   * @param schema the same as JSON Schema
   * @param reader turns a plain value (see {@link Data}) into the typed one, or into nothing
   */
  public static <T> Option<T> of(
      String name, String help, String expects, Data schema, Function<Object, Optional<T>> reader) {
    return new Option<>(name, help, expects, schema, reader, null);
  }

  /** A whole number between two bounds, both included. */
  public static Option<Integer> integer(String name, String help, int least, int most) {
    return of(
        name,
        help,
        "a whole number from " + least + " to " + most,
        type("integer").with("minimum", least).with("maximum", most),
        value -> between(value, least, most).filter(x -> x == Math.rint(x)).map(Double::intValue));
  }

  /** A number between two bounds, both included. */
  public static Option<Double> number(String name, String help, double least, double most) {
    return of(
        name,
        help,
        "a number from " + least + " to " + most,
        type("number").with("minimum", least).with("maximum", most),
        value -> between(value, least, most));
  }

  /** True or false. */
  public static Option<Boolean> flag(String name, String help) {
    return of(
        name,
        help,
        "true or false",
        type("boolean"),
        value -> value instanceof Boolean flag ? Optional.of(flag) : Optional.empty());
  }

  /** A time such as "90s", "10m", "1h30m", "2d", "01:30:00", or a number of seconds. */
  public static Option<Duration> duration(String name, String help) {
    return Durations.option(name, help);
  }

  /** Any text. */
  public static Option<String> text(String name, String help) {
    return of(
        name,
        help,
        "text",
        type("string"),
        value -> value instanceof String text ? Optional.of(text) : Optional.empty());
  }

  /**
   * The id of another provider. The study's JSON Schema lists the installed ones, and the default.
   *
   * @param kind as in {@link InstalledProvider#kind()}; its schema holds that as {@code x-provider}
   */
  public static Option<String> providerId(String name, String help, String kind) {
    Option<String> text = text(name, help);
    return of(name, help, "the id of a " + kind, text.schema.with("x-provider", kind), text.reader);
  }

  /** One of an enum's constants, which users write in lower case with hyphens. */
  public static <E extends Enum<E>> Option<E> oneOf(String name, String help, Class<E> choices) {
    Map<Object, E> byWord = new LinkedHashMap<>();
    for (E choice : choices.getEnumConstants()) {
      byWord.put(word(choice), choice);
    }
    String words = byWord.keySet().stream().map(String::valueOf).collect(Collectors.joining(", "));
    return of(
        name,
        help,
        "one of " + words,
        Data.EMPTY.with("enum", byWord.keySet()),
        value -> Optional.ofNullable(byWord.get(value)));
  }

  /** How users write an enum's constant. */
  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** This option with a default, given as a user would write it or as an enum's constant. */
  public Option<T> withDefault(Object value) {
    Object plain =
        Data.EMPTY
            .with(name, value instanceof Enum<?> choice ? word(choice) : value)
            .asMap()
            .get(name);
    if (plain == null || reader.apply(plain).isEmpty()) {
      throw new IllegalArgumentException("the default of `" + name + "` must be " + expects);
    }
    return new Option<>(name, help, expects, schema, reader, plain);
  }

  /** The key in a study. */
  public String name() {
    return name;
  }

  /** One line of help. */
  public String help() {
    return help;
  }

  /** What a right value is, in words. */
  public String expects() {
    return expects;
  }

  /** What a right value is, as JSON Schema. */
  public Data schema() {
    return schema;
  }

  /** The default, as a plain value. */
  public Optional<Object> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  Optional<T> read(Object value) {
    return reader.apply(value);
  }

  private static Data type(String type) {
    return Data.EMPTY.with("type", type);
  }

  private static Optional<Double> between(Object value, double least, double most) {
    return value instanceof Number number
        ? Optional.of(number.doubleValue()).filter(x -> x >= least && x <= most)
        : Optional.empty();
  }
}

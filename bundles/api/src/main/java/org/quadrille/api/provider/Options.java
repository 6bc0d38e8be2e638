package org.quadrille.api.provider;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.result.Data;

/** The options that a study gave a provider, checked against its descriptor. */
public final class Options {
  private final String id;
  private final Map<String, Object> values;
  private final List<String> key;

  private Options(String id, Map<String, Object> values, List<String> key) {
    this.id = id;
    this.values = values;
    this.key = List.copyOf(key);
  }

  /** Checks options that stand at no key of a study. */
  public static Options of(Descriptor descriptor, Map<String, ?> values) {
    return of(descriptor, values, List.of());
  }

  /**
   * Checks options.
   *
   * @param key where they stand in the study, such as {@code ["method", "sampler"]}
   * @throws InvalidStudyException for an unknown option or a wrong value
   */
  public static Options of(Descriptor descriptor, Map<String, ?> values, List<String> key) {
    Options options = new Options(descriptor.id(), Data.of(values).asMap(), key);
    for (String name : options.values.keySet()) {
      Option<?> option =
          descriptor.options().stream()
              .filter(known -> known.name().equals(name))
              .findFirst()
              .orElseThrow(() -> options.unknown(name, descriptor));
      options.find(option);
    }
    return options;
  }

  /** The option's value, or its default. One with neither is refused as missing. */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(
            () ->
                new InvalidStudyException(
                    key, "`" + id + "` needs `" + option.name() + "`: " + option.expects()));
  }

  /** The option's value, or its default, if it has either. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(values.get(option.name()))
        .or(option::defaultValue)
        .map(
            value ->
                option
                    .read(value)
                    .orElseThrow(
                        () ->
                            invalid(
                                option,
                                "`"
                                    + option.name()
                                    + "` of `"
                                    + id
                                    + "` must be "
                                    + option.expects()
                                    + ", not "
                                    + shown(value))));
  }

  /** The options that the study gave, as plain values and without the defaults. */
  public Map<String, Object> given() {
    return values;
  }

  /** A refusal that points at one option. */
  public InvalidStudyException invalid(Option<?> option, String message) {
    return new InvalidStudyException(keyOf(option.name()), message);
  }

  /** A refusal that points at the provider as a whole. */
  public InvalidStudyException invalid(String message) {
    return new InvalidStudyException(key, message);
  }

  private InvalidStudyException unknown(String name, Descriptor descriptor) {
    String known =
        descriptor.options().stream()
            .map(option -> "`" + option.name() + "`")
            .collect(Collectors.joining(", "));
    return new InvalidStudyException(
        keyOf(name),
        "unknown key `"
            + name
            + "`; `"
            + id
            + "` takes "
            + (known.isEmpty() ? "no options" : known));
  }

  private List<String> keyOf(String name) {
    return Stream.concat(key.stream(), Stream.of(name)).toList();
  }

  private static String shown(Object value) {
    String text = value instanceof String ? "\"" + value + "\"" : value.toString();
    return text.length() > 80 ? text.substring(0, 80) + "..." : text;
  }
}

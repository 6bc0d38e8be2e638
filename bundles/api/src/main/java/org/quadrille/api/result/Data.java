package org.quadrille.api.result;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrille.api.InvalidStudyException;

/**
 * An immutable, ordered table of plain values, as JSON and TOML hold them: {@code String}, {@code
 * Boolean}, {@code Long}, {@code Double}, and lists and maps of these. Arrays become lists. It
 * keeps no class of a plug-in alive. A reader that finds the wrong thing throws {@link
 * InvalidStudyException}, since data comes from users' files.
 */
public final class Data {
  /** The table with nothing in it. */
  public static final Data EMPTY = new Data(Map.of());

  private final Map<String, Object> values;

  private Data(Map<String, Object> values) {
    this.values = values;
  }

  /** A deep copy of a map. A null value becomes NaN, which is how JSON's null is read. */
  public static Data of(Map<?, ?> map) {
    Map<String, Object> copy = new LinkedHashMap<>();
    map.forEach((key, value) -> copy.put(String.valueOf(key), plain(value)));
    return new Data(Collections.unmodifiableMap(copy));
  }

  /** This table with one more entry. */
  public Data with(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(values);
    more.put(key, plain(value));
    return new Data(Collections.unmodifiableMap(more));
  }

  /** This table without an entry. */
  public Data without(String key) {
    Map<String, Object> fewer = new LinkedHashMap<>(values);
    fewer.remove(key);
    return new Data(Collections.unmodifiableMap(fewer));
  }

  /** The entries, in order. */
  public Map<String, Object> asMap() {
    return values;
  }

  /** Whether there is such an entry. */
  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** The text at a key. */
  public String text(String key) {
    return cast(key, values.get(key), String.class, "text");
  }

  /** The number at a key. */
  public double number(String key) {
    return toNumber(key, values.get(key));
  }

  /** The whole number at a key. */
  public int integer(String key) {
    return toInteger(key, values.get(key));
  }

  /** The table at a key. */
  public Data table(String key) {
    return toTable(key, values.get(key));
  }

  /** The table at a key, unless something else or nothing stands there. */
  public Optional<Data> findTable(String key) {
    return values.get(key) instanceof Map<?, ?> table ? Optional.of(of(table)) : Optional.empty();
  }

  /** The estimate at a key. */
  public Estimate estimate(String key) {
    return Estimate.of(table(key));
  }

  /** The table of numbers at a key; empty if there is no such entry. */
  public Map<String, Double> numbersByName(String key) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    if (has(key)) {
      table(key).values.forEach((name, value) -> numbers.put(name, toNumber(name, value)));
    }
    return numbers;
  }

  /** The list of tables at a key. */
  public List<Data> tables(String key) {
    return toList(key, values.get(key)).stream().map(item -> toTable(key, item)).toList();
  }

  /** The list of texts at a key. */
  public List<String> texts(String key) {
    return toList(key, values.get(key)).stream()
        .map(item -> cast(key, item, String.class, "text"))
        .toList();
  }

  /** The list of numbers at a key. */
  public double[] numbers(String key) {
    return toNumbers(key, values.get(key));
  }

  /** The list of whole numbers at a key. */
  public int[] integers(String key) {
    return toList(key, values.get(key)).stream().mapToInt(item -> toInteger(key, item)).toArray();
  }

  /** The list of lists of numbers at a key. */
  public double[][] matrix(String key) {
    return toList(key, values.get(key)).stream()
        .map(row -> toNumbers(key, row))
        .toArray(double[][]::new);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Data data && values.equals(data.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }

  private static Object plain(@Nullable Object value) {
    if (value == null) {
      return Double.NaN;
    } else if (value instanceof Double
        || value instanceof Long
        || value instanceof String
        || value instanceof Boolean) {
      return value;
    } else if (value instanceof Integer whole) {
      return whole.longValue();
    } else if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Data data) {
      return data.values;
    } else if (value instanceof Figure figure) {
      return figure.toData().values;
    } else if (value instanceof Estimate estimate) {
      return EMPTY
          .with("value", estimate.value())
          .with("low", estimate.low())
          .with("high", estimate.high())
          .values;
    } else if (value instanceof Map<?, ?> map) {
      return of(map).values;
    }
    return items(value).map(Data::plain).toList();
  }

  private static Stream<?> items(Object value) {
    if (value instanceof Collection<?> list) {
      return list.stream();
    } else if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed();
    } else if (value instanceof int[] integers) {
      return Arrays.stream(integers).boxed();
    } else if (value instanceof Object[] array) {
      return Arrays.stream(array);
    }
    throw new IllegalArgumentException("not plain data: " + value.getClass().getName());
  }

  private static double toNumber(String key, @Nullable Object value) {
    return cast(key, value, Number.class, "a number").doubleValue();
  }

  private static int toInteger(String key, @Nullable Object value) {
    double number = toNumber(key, value);
    if (number != (int) number) {
      throw new InvalidStudyException("`" + key + "` must hold a whole number, not " + number);
    }
    return (int) number;
  }

  private static double[] toNumbers(String key, @Nullable Object value) {
    return toList(key, value).stream().mapToDouble(item -> toNumber(key, item)).toArray();
  }

  private static Data toTable(String key, @Nullable Object value) {
    return of(cast(key, value, Map.class, "a table"));
  }

  private static List<?> toList(String key, @Nullable Object value) {
    return cast(key, value, List.class, "a list");
  }

  private static <T> T cast(String key, @Nullable Object value, Class<T> type, String expected) {
    if (value == null || !type.isInstance(value)) {
      throw new InvalidStudyException(
          "`" + key + "` " + (value == null ? "is missing" : "must hold " + expected));
    }
    return type.cast(value);
  }
}

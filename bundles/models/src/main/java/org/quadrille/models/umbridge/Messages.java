package org.quadrille.models.umbridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.quadrille.api.result.Data;

/** The protocol's JSON. Python's servers send a bare NaN, and others null; both are read as NaN. */
final class Messages {
  private static final JSON JACKSON =
      JSON.builder(JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build())
          .disable(JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS)
          .build();

  private Messages() {}

  /** With the keys in order, so that equal tables give equal text. */
  static String write(Data message) {
    try {
      return JACKSON.asString(sorted(message.asMap()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The object in a reply; nothing if it holds none. */
  static Optional<Data> read(byte[] body) {
    try {
      return Optional.ofNullable(JACKSON.mapFrom(body)).map(Data::of);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Object sorted(Object value) {
    if (value instanceof Map<?, ?> table) {
      Map<Object, Object> sorted = new TreeMap<>();
      table.forEach((key, item) -> sorted.put(key, sorted(item)));
      return sorted;
    }
    return value instanceof List<?> list ? list.stream().map(Messages::sorted).toList() : value;
  }
}

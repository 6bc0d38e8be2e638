package org.quadrille.api.study;

import java.util.LinkedHashMap;
import java.util.Map;
import org.quadrille.api.result.Data;

/**
 * A provider's id with the options that the user gave it.
 *
 * @param options strings, numbers, booleans, and lists and maps of them
 */
public record Selection(String id, Map<String, Object> options) {
  /** Copies the options. */
  public Selection {
    options = Data.of(options).asMap();
  }

  /** A provider with its default options. */
  public static Selection of(String id) {
    return new Selection(id, Map.of());
  }

  /** The same provider with one more option. */
  public Selection with(String option, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(options);
    more.put(option, value);
    return new Selection(id, more);
  }
}

package org.quadrille.api.method;

import java.util.List;
import java.util.stream.Stream;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Figure;
import org.quadrille.api.result.Warning;

/**
 * What a strategy or an analyser found.
 *
 * @param method the id of the provider that was really used
 * @param details what the result should show beside the value. The terminal and the report show the
 *     sentences under {@value #SUMMARY}, or without them each plain value, and the report draws
 *     each {@link Figure}
 * @param <T> what was estimated
 */
public record Finding<T>(String method, T value, Data details, List<Warning> warnings) {
  /** The key of a provider's details that holds sentences for people, as a text or a list. */
  public static final String SUMMARY = "summary";

  /** Copies the warnings. */
  public Finding {
    warnings = List.copyOf(warnings);
  }

  /** A finding with no details and no warning. */
  public static <T> Finding<T> of(String method, T value) {
    return new Finding<>(method, value, Data.EMPTY, List.of());
  }

  /** This finding with one more detail. */
  public Finding<T> with(String detail, Object data) {
    return new Finding<>(method, value, details.with(detail, data), warnings);
  }

  /** This finding with one more warning. */
  public Finding<T> warning(String code, String message) {
    return new Finding<>(
        method,
        value,
        details,
        Stream.concat(warnings.stream(), Stream.of(new Warning(code, message))).toList());
  }
}

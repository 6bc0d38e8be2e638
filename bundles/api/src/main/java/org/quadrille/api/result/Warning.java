package org.quadrille.api.result;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Something that limits the answer.
 *
 * @param code stable, for programs, such as {@code poor-fit}
 * @param message for people: what happened, and what to do about it
 * @param cause what happened in a few words, to follow "Take care:"; empty if none are needed
 * @param outputs those in whose own analysis it arose; empty if it concerns the whole study
 */
public record Warning(
    String code, String message, Gravity gravity, String cause, List<String> outputs) {
  /** How much a warning undermines the answer. */
  public enum Gravity {
    /** It tells how the answer was made. */
    NOTE,
    /** Some numbers are rough or may be off. */
    CAUTION,
    /** Every number may be wrong. */
    GRAVE
  }

  /** Copies the outputs. */
  public Warning {
    outputs = List.copyOf(outputs);
  }

  /** A warning with the usual gravity and cause of its code. A new code is a caution. */
  public Warning(String code, String message) {
    this(code, message, WarningCodes.gravity(code), WarningCodes.cause(code), List.of());
  }

  /** The warning that {@link #toData} gave, in this or an earlier release. */
  public static Warning of(Data data) {
    Warning usual = new Warning(data.text("code"), data.text("message"));
    return new Warning(
        usual.code,
        usual.message,
        Stream.of(Gravity.values())
            .filter(gravity -> word(gravity).equals(data.asMap().get("gravity")))
            .findFirst()
            .orElse(usual.gravity),
        data.has("cause") ? data.text("cause") : usual.cause,
        data.has("outputs") ? data.texts("outputs") : List.of());
  }

  /** The same with a gravity and a cause of its own. */
  public Warning graded(Gravity own, String why) {
    return new Warning(code, message, own, why, outputs);
  }

  /** The warning as plain data, without what its code tells already. */
  public Data toData() {
    Data data = Data.EMPTY.with("code", code).with("message", message);
    if (gravity != WarningCodes.gravity(code) || !cause.equals(WarningCodes.cause(code))) {
      data = data.with("gravity", word(gravity)).with("cause", cause);
    }
    return outputs.isEmpty() ? data : data.with("outputs", outputs);
  }

  private static String word(Gravity gravity) {
    return gravity.name().toLowerCase(Locale.ROOT);
  }
}

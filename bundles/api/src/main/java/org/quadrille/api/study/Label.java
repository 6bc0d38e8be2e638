package org.quadrille.api.study;

import java.util.Optional;

/**
 * How an input or an output is shown. A part that is not given is empty.
 *
 * @param text its name in words
 * @param axis what the elements of a series stand for
 */
public record Label(String text, String unit, Optional<Axis> axis) {
  /** No label and no unit. */
  public static final Label NONE = of("", "");

  /** A label without an axis. */
  public static Label of(String text, String unit) {
    return new Label(text, unit, Optional.empty());
  }

  /** An evenly spaced axis, on which the first element stands at {@code start}. */
  public record Axis(String text, String unit, double start, double step) {}
}

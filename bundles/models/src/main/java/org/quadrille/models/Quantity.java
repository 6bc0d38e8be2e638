package org.quadrille.models;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Something that a simulator gives: a number, or a vector.
 *
 * @param size how many numbers it holds
 */
public record Quantity(String name, int size, boolean isVector) {
  /** A single number. */
  public static Quantity scalar(String name) {
    return new Quantity(name, 1, false);
  }

  /** The names of its numbers: its own, or {@code name[1]}, {@code name[2]} and so on. */
  public List<String> elements() {
    return isVector
        ? IntStream.rangeClosed(1, size).mapToObj(i -> name + "[" + i + "]").toList()
        : List.of(name);
  }
}

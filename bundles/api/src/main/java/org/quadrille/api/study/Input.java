package org.quadrille.api.study;

import java.util.List;

/** An uncertain input. */
public record Input(String name, Distribution distribution) {
  /** The names that it takes, if it is given by {@link Distribution#categories}; else none. */
  public List<String> categories() {
    return distribution instanceof Categories named ? named.names() : List.of();
  }

  /** One of its values as files and programs get it: a name, or the number itself. */
  public Object shown(double value) {
    return value >= 0 && value < categories().size() ? categories().get((int) value) : value;
  }

  /** Whether it is uncertain, and so seen by the methods. */
  public boolean varies() {
    return !(distribution instanceof Distribution.Constant);
  }
}

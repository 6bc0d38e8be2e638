package org.quadrille.models.reading;

import org.quadrille.models.Quantity;

/** An output is not where or what the study says. The message follows the output's name. */
final class UnreadableException extends Exception {
  private static final long serialVersionUID = 1;

  UnreadableException(String message) {
    super(message);
  }

  static UnreadableException count(Quantity quantity, long found, String where) {
    return new UnreadableException(
        "has "
            + found
            + " values"
            + where
            + (quantity.isVector()
                ? ", but its `length` is " + quantity.size()
                : "; for a vector, give its `length` in [model.read]"));
  }
}

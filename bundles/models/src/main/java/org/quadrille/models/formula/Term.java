package org.quadrille.models.formula;

/** One step of a formula in postfix order, which needs no recursion however long the formula is. */
sealed interface Term {
  /** A number. */
  record Literal(double value) implements Term {}

  /** An input or another formula, named at an offset of the text. */
  record Name(String name, int at) implements Term {}

  /** An operation on the values before it. */
  record Apply(Operation operation) implements Term {}
}

package org.quadrille.models.formula;

/** One step of a formula in postfix order, which needs no recursion however long the formula is. */
sealed interface Term {
  /** A number. */
  record Literal(double value) implements Term {}

  /** An input or another formula, named at an offset of the text. */
  record Name(String name, int at) implements Term {}

  /** The name of a category, in quotes at an offset of the text. */
  record Text(String text, int at) implements Term {}

  /** An operation on the values before it. */
  record Apply(Operation operation) implements Term {}

  /** A function of all elements of the vector before it, called at an offset of the text. */
  record Reduce(Reduction reduction, int at) implements Term {}
}

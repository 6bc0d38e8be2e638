package org.quadrille.models.formula;

import java.util.List;

/** A value in a {@link Graph}. Equal nodes are computed once. */
sealed interface Node {
  /** The numbers of the nodes that it is computed from. */
  default List<Integer> operands() {
    return List.of();
  }

  /** A number. */
  record Constant(double value) implements Node {}

  /** A column of the block. */
  record Variable(int column) implements Node {}

  /** A kernel applied to earlier nodes. */
  record Computed(Kernel kernel, List<Integer> operands) implements Node {}
}

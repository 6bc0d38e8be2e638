package org.quadrille.models.formula;

/** A loop over a piece of a block. The result may share its array with any operand. */
@FunctionalInterface
interface Kernel {
  /**
   * Fills the first {@code n} places of {@code out}. Operands that it does not take are scratch
   * space.
   */
  void apply(double[] a, double[] b, double[] c, double[] out, int n);
}

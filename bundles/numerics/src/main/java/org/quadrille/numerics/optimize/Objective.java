package org.quadrille.numerics.optimize;

/** A smooth function with its gradient. */
@FunctionalInterface
public interface Objective {
  /**
   * The value at a point; NaN or an infinity where it is undefined.
   *
   * @param point not to be changed
   * @param gradient zeros, to be filled with the gradient
   */
  double evaluate(double[] point, double[] gradient);
}

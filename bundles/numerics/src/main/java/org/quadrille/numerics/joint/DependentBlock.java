package org.quadrille.numerics.joint;

import java.util.List;
import org.quadrille.numerics.integration.JointDistribution;

/**
 * Some inputs that depend on each other, and on no others. Its columns are its own inputs', in
 * their order.
 */
public interface DependentBlock {
  /** Their positions among all inputs, in rising order. */
  List<Integer> inputs();

  /** A draw for each point of the unit cube. */
  double[][] points(double[][] unit);

  /** Draws in which one of its inputs has a value. */
  double[][] given(int member, double value, double[][] unit);

  /**
   * As {@link JointDistribution#pair}; the kept inputs are some, but not all, of its own. Only the
   * columns of the others count.
   */
  JointDistribution.Pair pair(double[][] a, double[][] b);
}

package org.quadrille.numerics.integration;

import java.util.BitSet;
import java.util.List;
import org.quadrille.api.study.Input;

/**
 * How the inputs are drawn together. It is thread-safe. Points, in the unit cube or in the inputs'
 * own units, have a column for each coordinate; none that is passed in or out may be changed.
 */
public interface JointDistribution {
  /** Inputs that are all independent of each other. */
  static JointDistribution independent(List<Input> inputs) {
    return IndependentInputs.of(inputs);
  }

  /** The positions of all inputs, in blocks that are independent of each other. */
  List<List<Integer>> blocks();

  /** The number of inputs. */
  default int dimension() {
    return blocks().stream().mapToInt(List::size).sum();
  }

  /** How many coordinates of the unit cube one draw takes. */
  default int coordinates() {
    return dimension();
  }

  /** A draw of the inputs for each point of the unit cube. */
  double[][] points(double[][] unit);

  /** Draws in which one input has a value, and the others are drawn given that. */
  double[][] given(int input, double value, double[][] unit);

  /** Pairs of independent draws, from two sets of as many points of the unit cube. */
  Pair pair(double[][] a, double[][] b);

  /** The draws a and b, and those between them. */
  @FunctionalInterface
  interface Pair {
    /**
     * Points that agree with a in some inputs, and have the others drawn anew given those, by b's
     * randomness alone. A block of which no input is kept is exactly b's.
     */
    double[][] keeping(BitSet inputs);

    /** The same for sets of inputs that each start this order, which may share their work. */
    default Pair along(int[] order) {
      return this;
    }
  }
}

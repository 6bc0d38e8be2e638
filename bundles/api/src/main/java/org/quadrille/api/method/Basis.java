package org.quadrille.api.method;

import org.osgi.annotation.versioning.ConsumerType;

/** Functions of one input. It is immutable. */
@ConsumerType
public interface Basis {
  /** The number of functions: the degree plus one, or fewer if the input takes fewer values. */
  int size();

  /** The functions at some values of the input, in its own unit: {@code [function][value]}. */
  double[][] evaluate(double[] values);

  /** What the functions are orthonormal against. If anything, function 0 is the constant 1. */
  Orthonormality orthonormality();

  /** The measures under which a basis can be orthonormal. */
  enum Orthonormality {
    /** The input's distribution. */
    DISTRIBUTION,
    /** The sample that it was made from. */
    SAMPLE,
    /** Nothing. */
    NONE
  }
}

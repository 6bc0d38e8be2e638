package org.quadrille.api.method;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.quadrille.api.result.Warning;

/** Points in the open unit cube. When it is randomised, each point on its own is uniform. */
@ConsumerType
public interface Design {
  /** The number of points: whole units, and no more than the budget. */
  long size();

  /** How the points were drawn. */
  Layout layout();

  /**
   * Makes some consecutive points. It is called from several threads, in any order, and gives the
   * same point for the same number on every machine.
   *
   * @param first the number of the first point, from 0; a multiple of the layout's unit
   * @param count a multiple of the layout's unit
   * @return new arrays, a column for each dimension, which the caller may change; no value is 0 or
   *     1
   */
  double[][] points(long first, int count);

  /** Whether a larger budget starts with these same points. */
  default boolean isExtensible() {
    return false;
  }

  /** What the user should know, such as a part of the budget that does not fit the shape. */
  default List<Warning> warnings() {
    return List.of();
  }
}

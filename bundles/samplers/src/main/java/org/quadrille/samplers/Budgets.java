package org.quadrille.samplers;

import java.util.List;
import org.quadrille.api.result.Warning;

/** What samplers say of a budget that does not fit their shape. */
final class Budgets {
  private Budgets() {}

  /** A warning if a design is smaller than its budget; {@code shape} gives the reason. */
  static List<Warning> unused(long size, long budget, String shape) {
    return size == budget
        ? List.of()
        : List.of(
            new Warning(
                "unused-budget",
                "the design has " + size + " of the " + budget + " runs allowed: " + shape));
  }
}

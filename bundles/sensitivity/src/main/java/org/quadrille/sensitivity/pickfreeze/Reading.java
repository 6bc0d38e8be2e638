package org.quadrille.sensitivity.pickfreeze;

import java.util.List;
import org.quadrille.api.method.Layout;
import org.quadrille.api.method.Setup;
import org.quadrille.api.result.Warning;
import org.quadrille.sensitivity.pattern.Factor;
import org.quadrille.sensitivity.pattern.Shape;

/**
 * What is to be read from a pattern of runs.
 *
 * @param paired the factors whose pairs get a second-order index
 * @param warnings what the pattern cannot give
 */
record Reading(
    Setup setup,
    Layout layout,
    Mixtures mixtures,
    Estimator estimator,
    List<Factor> paired,
    List<Warning> warnings) {
  Reading {
    double pairs = (double) paired.size() * (paired.size() - 1) / 2;
    double sums =
        (setup.dimension() + setup.groups().size()) * (estimator.termCount + 1.0)
            + pairs * (estimator.pairTermCount() + 1);
    Shape.requireMemory(
        setup,
        "keeps sums for "
            + setup.dimension()
            + " inputs, "
            + (long) pairs
            + " pairs and "
            + setup.outputs()
            + " outputs",
        2 * sums * (layout.groups() + 8) * setup.outputs());
  }

  /** The row of a factor's fourth run, or -1. An estimator that has none is given B. */
  int partner(Factor factor) {
    return switch (estimator) {
      case AZZINI -> mixtures.swapped(factor);
      case OWEN -> mixtures.redrawn(factor);
      case SOBOL, SALTELLI, JANSEN, COMBINED -> mixtures.size() - 1;
    };
  }
}

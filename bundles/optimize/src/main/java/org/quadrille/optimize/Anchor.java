package org.quadrille.optimize;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A statistic, worked out from many points at one design, and carried to other designs by a few of
 * them. It is exact at that design, with its slope, so a search that ends where it is anchored has
 * solved the whole problem (Du and Chen, "Sequential optimization and reliability assessment method
 * for efficient probabilistic design").
 */
sealed interface Anchor permits TailAnchor, MomentAnchor {
  /** Its value at designs that are given as columns; of a probability, the logarithm. */
  double[] at(double[][] designs);

  /** The same, but carried by other processes. */
  Anchor with(Processes others);

  /** Points of the standard normal space whose runs would tell most of it, one after the other. */
  Supplier<Optional<double[]>> mostTelling();

  /** How little is known of it: the doubt about the output, over the output's scatter. */
  double doubt();
}

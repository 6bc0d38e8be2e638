package org.quadrille.numerics.validation;

import java.util.Optional;

/**
 * The mean or the variance of a surrogate itself, for {@link SurrogateIntervals}.
 *
 * @param error a standard error that no residual shows, such as that of numerical integration
 * @param influence the value's derivative by each run's output. Without it, each run is taken to
 *     move the surrogate near itself alone.
 */
public record Moment(double value, double error, Optional<double[]> influence) {
  /** A moment whose influence is not known. */
  public static Moment of(double value, double error) {
    return new Moment(value, error, Optional.empty());
  }

  /** The same with each run's influence. */
  public Moment withInfluence(double[] derivatives) {
    return new Moment(value, error, Optional.of(derivatives));
  }
}

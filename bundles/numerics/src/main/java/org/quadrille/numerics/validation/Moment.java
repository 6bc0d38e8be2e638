package org.quadrille.numerics.validation;

import java.util.Optional;

/**
 * The mean or the variance of a surrogate itself, for {@link SurrogateIntervals}.
 *
 * @param error a standard error that no residual shows, such as that of numerical integration
 * @param leastError a second opinion on what the residuals do show, such as a posterior's standard
 *     deviation; the larger counts
 * @param influence the value's derivative by each run's output. Without it, each run is taken to
 *     move the surrogate near itself alone.
 */
public record Moment(double value, double error, double leastError, Optional<double[]> influence) {
  /** A moment of which no more is known. */
  public static Moment of(double value, double error) {
    return new Moment(value, error, 0, Optional.empty());
  }

  /** The same with a second opinion on its standard error. */
  public Moment atLeast(double standardError) {
    return new Moment(value, error, standardError, influence);
  }

  /** The same with each run's influence. */
  public Moment withInfluence(double[] derivatives) {
    return new Moment(value, error, leastError, Optional.of(derivatives));
  }
}

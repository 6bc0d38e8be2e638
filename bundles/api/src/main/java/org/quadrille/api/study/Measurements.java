package org.quadrille.api.study;

/**
 * What an input's distribution was fitted to, which tells how uncertain that distribution is.
 *
 * @param count the number of measurements; of dependent ones, how many independent ones they are
 *     worth
 * @param familyKnown whether only the parameters were fitted
 */
public record Measurements(int count, boolean familyKnown) {
  /** Fewer measurements than these cannot tell a spread. */
  public static final int LEAST = 5;

  /** Dependent measurements are worth this many at least. */
  public static final int FEWEST_INDEPENDENT = 2;

  /** Checks the count. */
  public Measurements {
    Parameters.require(
        count >= FEWEST_INDEPENDENT,
        "measurements",
        "a distribution needs at least "
            + FEWEST_INDEPENDENT
            + " measurements, not "
            + count
            + "; add more, or state `dist` and its parameters");
  }
}

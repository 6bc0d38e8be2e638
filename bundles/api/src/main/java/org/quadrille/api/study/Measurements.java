package org.quadrille.api.study;

/**
 * What an input's distribution was fitted to, which tells how uncertain that distribution is.
 *
 * @param count the number of measurements
 * @param familyKnown whether only the parameters were fitted
 */
public record Measurements(int count, boolean familyKnown) {
  /** Fewer measurements than these cannot tell a spread. */
  public static final int LEAST = 5;

  /** Checks the count. */
  public Measurements {
    Parameters.require(
        count >= LEAST,
        "measurements",
        "a distribution needs at least "
            + LEAST
            + " measurements, not "
            + count
            + "; add more, or state `dist` and its parameters");
  }
}

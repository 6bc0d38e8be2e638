package org.quadrille.surrogates.polynomial.expansion;

/**
 * How one input's basis departs from its plain polynomials.
 *
 * @param at for a warp its strength (see {@link Warp}); for a squash, the logarithm of its
 *     steepness k; for a kink, the probability that the input lies below it
 */
public record Shape(Kind kind, double at) {
  /** The plain polynomials. */
  public static final Shape PLAIN = new Shape(Kind.PLAIN, 0);

  /** The least probability on either side of a kink. */
  private static final double EDGE = 1.0 / 32;

  /** The kinds of basis. Their names stand in saved surrogates. */
  public enum Kind {
    /** Polynomials. */
    PLAIN(0, 0),
    /** Polynomials in a shifted logarithm of a bounded input. */
    WARP(-9, 9),
    /** Polynomials in tanh(k·v), for an input with tails whose plain variable is v. */
    SQUASH(-3.5, 0.5),
    /** Two polynomials that meet at a point. */
    KINK(EDGE, 1 - EDGE);

    private final double least;
    private final double most;

    Kind(double least, double most) {
      this.least = least;
      this.most = most;
    }

    /** The least number that a shape of this kind may be at. */
    public double least() {
      return least;
    }

    /** The largest such number. */
    public double most() {
      return most;
    }
  }
}

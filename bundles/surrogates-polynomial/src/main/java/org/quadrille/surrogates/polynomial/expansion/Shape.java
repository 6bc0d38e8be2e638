package org.quadrille.surrogates.polynomial.expansion;

/**
 * How one input's basis departs from its plain polynomials.
 *
 * @param at for a warp its strength (see {@link Warp}); for a kink, the chance that the input lies
 *     below it
 */
public record Shape(Kind kind, double at) {
  /** The plain polynomials. */
  public static final Shape PLAIN = new Shape(Kind.PLAIN, 0);

  /** The strongest warp, in either direction. */
  public static final double STRONGEST = 9;

  /** The least chance on either side of a kink. */
  public static final double EDGE = 1.0 / 32;

  /** The kinds of basis. Their names stand in saved surrogates. */
  public enum Kind {
    /** Polynomials. */
    PLAIN,
    /** Polynomials in a shifted logarithm of a bounded input. */
    WARP,
    /** Two polynomials that meet at a point. */
    KINK
  }
}

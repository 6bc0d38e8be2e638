package org.quadrille.surrogates.polynomial.hdmr;

/** The ways to the coefficients. All start from plain Monte Carlo integration, c = b. */
enum Rule {
  /** The ratio iteration with safeguards; it converges to the least-squares fit. */
  RATIO,
  /** No iteration: eq. 20 to 22. */
  DIRECT,
  /** Eq. 29 to 31, which converge just when A's largest eigenvalue is under 2. */
  CORRELATION,
  /** Eq. 46 to 48 as printed, which improve on c = b and then wander. */
  RATIO_PUBLISHED
}

/** Sparse sums of products of orthonormal functions, whose mean and variance shares are exact. */
@NullMarked
package org.quadrille.surrogates.polynomial.expansion;

import org.jspecify.annotations.NullMarked;

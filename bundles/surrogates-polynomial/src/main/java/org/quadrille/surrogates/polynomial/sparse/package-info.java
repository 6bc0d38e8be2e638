/** Chaos coefficients by sparse least squares. */
@NullMarked
package org.quadrille.surrogates.polynomial.sparse;

import org.jspecify.annotations.NullMarked;

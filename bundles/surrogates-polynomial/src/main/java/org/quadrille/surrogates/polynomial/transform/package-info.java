/** Fits of a transformed output, and the way back to the output itself. */
@NullMarked
package org.quadrille.surrogates.polynomial.transform;

import org.jspecify.annotations.NullMarked;

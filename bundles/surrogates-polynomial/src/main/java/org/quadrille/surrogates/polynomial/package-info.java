/** Polynomial surrogates. */
@NullMarked
package org.quadrille.surrogates.polynomial;

import org.jspecify.annotations.NullMarked;

/** The Bernstein polynomial of a model on a grid. */
@NullMarked
package org.quadrille.surrogates.polynomial.bernstein;

import org.jspecify.annotations.NullMarked;

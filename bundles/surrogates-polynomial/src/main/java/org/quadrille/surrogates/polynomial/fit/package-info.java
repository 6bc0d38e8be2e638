/** What every way to fit a chaos expansion takes and gives. */
@NullMarked
package org.quadrille.surrogates.polynomial.fit;

import org.jspecify.annotations.NullMarked;

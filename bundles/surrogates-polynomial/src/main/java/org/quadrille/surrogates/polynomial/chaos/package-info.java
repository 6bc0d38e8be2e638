/** The surrogate {@code pce}: polynomial chaos, with a learnt prior or by sparse least squares. */
@NullMarked
package org.quadrille.surrogates.polynomial.chaos;

import org.jspecify.annotations.NullMarked;

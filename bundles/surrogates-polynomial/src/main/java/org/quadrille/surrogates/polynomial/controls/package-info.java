/** The user's own cheap approximations, as control variates. */
@NullMarked
package org.quadrille.surrogates.polynomial.controls;

import org.jspecify.annotations.NullMarked;

/** Gaussian processes and dimension reduction. */
@NullMarked
package org.quadrille.surrogates.gp;

import org.jspecify.annotations.NullMarked;

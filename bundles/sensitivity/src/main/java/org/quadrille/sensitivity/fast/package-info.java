/** Sobol' indices from the output's spectrum along closed search curves. */
@NullMarked
package org.quadrille.sensitivity.fast;

import org.jspecify.annotations.NullMarked;

/** The built-in covariance kernels. */
@NullMarked
package org.quadrille.surrogates.gp.kernels;

import org.jspecify.annotations.NullMarked;

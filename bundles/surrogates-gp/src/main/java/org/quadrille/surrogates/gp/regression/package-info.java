/** Kernels, and a Gaussian process given some runs. */
@NullMarked
package org.quadrille.surrogates.gp.regression;

import org.jspecify.annotations.NullMarked;

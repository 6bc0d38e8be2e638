/**
 * Random-sampling high-dimensional model representation. Equation numbers are those of Li and
 * Rabitz, "Ratio control variate method for efficiently determining high-dimensional model
 * representations".
 */
@NullMarked
package org.quadrille.surrogates.polynomial.hdmr;

import org.jspecify.annotations.NullMarked;

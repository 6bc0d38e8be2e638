/** The inputs' distributions, and the integrals of kernels against them. */
@NullMarked
package org.quadrille.surrogates.gp.integration;

import org.jspecify.annotations.NullMarked;

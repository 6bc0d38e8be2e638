/** Chaos coefficients under a Gaussian prior that is learnt from the runs. */
@NullMarked
package org.quadrille.surrogates.polynomial.bayes;

import org.jspecify.annotations.NullMarked;

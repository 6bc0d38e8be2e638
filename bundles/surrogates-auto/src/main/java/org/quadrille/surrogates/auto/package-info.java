/** Chooses the surrogate that predicts best. */
@NullMarked
package org.quadrille.surrogates.auto;

import org.jspecify.annotations.NullMarked;

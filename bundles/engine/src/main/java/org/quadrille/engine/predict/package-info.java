/** Saves surrogates, and predicts with them. */
@NullMarked
package org.quadrille.engine.predict;

import org.jspecify.annotations.NullMarked;

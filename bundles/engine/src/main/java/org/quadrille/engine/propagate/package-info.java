/** From runs to a result: fits, cross-fits and accumulators. */
@NullMarked
package org.quadrille.engine.propagate;

import org.jspecify.annotations.NullMarked;

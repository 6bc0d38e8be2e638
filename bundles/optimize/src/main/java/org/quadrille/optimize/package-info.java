/**
 * Design under uncertainty: the best design that meets constraints on statistics of the outputs.
 */
@NullMarked
package org.quadrille.optimize;

import org.jspecify.annotations.NullMarked;

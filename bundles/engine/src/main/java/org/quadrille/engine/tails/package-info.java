/** An output's quantiles, and its probability of passing a limit. */
@NullMarked
package org.quadrille.engine.tails;

import org.jspecify.annotations.NullMarked;

/** The methods for the probability of failure, and what they share. */
@NullMarked
package org.quadrille.reliability;

import org.jspecify.annotations.NullMarked;

/** A Gaussian process that learns where the limit lies. */
@NullMarked
package org.quadrille.reliability.active;

import org.jspecify.annotations.NullMarked;

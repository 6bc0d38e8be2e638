/** Control-variate strategies for the mean. */
@NullMarked
package org.quadrille.strategies;

import org.jspecify.annotations.NullMarked;

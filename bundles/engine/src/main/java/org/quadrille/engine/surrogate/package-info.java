/**
 * Integrates a surrogate whose own formulas do not hold: for dependent or named inputs, or for
 * chosen runs.
 */
@NullMarked
package org.quadrille.engine.surrogate;

import org.jspecify.annotations.NullMarked;

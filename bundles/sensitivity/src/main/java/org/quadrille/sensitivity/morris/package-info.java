/** Screening by elementary effects. */
@NullMarked
package org.quadrille.sensitivity.morris;

import org.jspecify.annotations.NullMarked;
